package modp

import "slices"

// Echelon brings rows of one length to reduced echelon form, in place, and returns those that are not 0.
func Echelon(f *Field, rows [][]uint64) [][]uint64 {
	rank := 0
	for column := 0; rank < len(rows) && column < len(rows[0]); column++ {
		i := slices.IndexFunc(rows[rank:], func(row []uint64) bool { return row[column] != 0 })
		if i < 0 {
			continue
		}
		rows[rank], rows[rank+i] = rows[rank+i], rows[rank]
		pivot := rows[rank][column:]
		inverse, _ := f.Inv(pivot[0])
		for j, x := range pivot {
			pivot[j] = f.Mul(x, inverse)
		}
		for j, row := range rows {
			if j != rank {
				f.addScaled(row[column:], pivot, f.Neg(row[column]))
			}
		}
		rank++
	}
	return rows[:rank]
}
