package modp

import (
	"reflect"
	"slices"
	"testing"
)

func TestRelationsEndWithEachDependentVector(t *testing.T) {
	f := Prime(0)
	lists := func(rows ...[]int64) (all [][]uint64) {
		for _, row := range rows {
			var list []uint64
			for _, c := range row {
				list = append(list, f.Int(c))
			}
			all = append(all, list)
		}
		return all
	}
	got := slices.Collect(Relations(f, lists([]int64{1, 2}, []int64{2, 4, 0}, []int64{0, 1, 1}, nil, []int64{1, 5, 3})))
	if want := lists([]int64{-2, 1}, []int64{0, 0, 0, 1}, []int64{-1, 0, -3, 0, 1}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
