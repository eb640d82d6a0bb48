// Package index says which stored curves could be similar to a query.
//
// Every curve has a [Place] in an ordered list: its degree, the order of its
// symmetry group, and the key of its normal form. Similar curves have the same
// place, so a query looks at one place however long the list is. The exception
// is the rare curve that has no key. It stands at the head of its bucket, the
// curves of equal degree and order. Every query of that bucket looks there too,
// and a query without a key looks at the whole bucket.
//
// A family has no one place. It has a screen, which rules most queries out by
// degree and symmetry and the rest modulo a prime.
//
// Under a tolerance, figures are ordered by their [engine.Signature] instead, and
// a query skips through that list as its [engine.Vicinity] directs.
//
// The index may name a curve that does not match, but never misses one that
// does. The package does not know where the list is kept.
package index

import (
	"context"
	"encoding/binary"
	"strconv"

	"github.com/curvedb/curvedb/engine"
)

// layout counts the changes to the way places are spelt.
const layout = "1."

// Version changes when a release gives other entries to the same definitions.
// An index of another version has to be built again.
func Version() string { return layout + strconv.Itoa(engine.KeyVersion) }

// Place is a position in the index. Places are ordered as bytes.
type Place [16]byte

// A place is a class, the degree, the order, and the start of the key, which
// is zero if there is none. The class 'n' is taken: a store lists signatures there.
const (
	atDegree = 1
	atOrder  = 3
	atKey    = 7

	classCurve  = 'c'
	classFamily = 'f'
	classShape  = 's'
)

// Entry is what the index keeps of a definition.
type Entry struct {
	Place Place
	// Degree and Group are, for a family, those of a general member, and zero if it
	// has integer parameters. They are for people: no look-up depends on them.
	Degree int
	Group  engine.Group
	// Screen is nil unless it is a family.
	Screen engine.Screen
	// Notes are those of [engine.Family.Notes], for whoever stores the family. The index does not keep them.
	Notes []string
}

// Describe reads a curve, shape or family, and returns its entry.
func Describe(ctx context.Context, d engine.Definition) (Entry, error) {
	if d.Family != nil {
		family, err := engine.NewFamily(ctx, d)
		if err != nil {
			return Entry{}, err
		}
		return describeFamily(ctx, family)
	}
	c, err := engine.New(ctx, d)
	if err != nil {
		return Entry{}, err
	}
	return Locate(ctx, c)
}

func describeFamily(ctx context.Context, family *engine.Family) (e Entry, err error) {
	e.Place[0] = classFamily
	if e.Screen, err = family.Screen(ctx); err != nil {
		return e, err
	}
	if e.Notes, err = family.Notes(ctx); err != nil {
		return e, err
	}
	typical, err := family.Member(ctx, nil)
	if err != nil {
		return e, err
	}
	// A typical member may be a special one, but one a small odd step away is not.
	// A step is refused if it leaves the range, as it does for an integer.
	for _, steps := range [][2]string{{"+1/101", "+1/103"}, {"-1/101", "-1/103"}, {"+1/101", "-1/103"}, {"-1/101", "+1/103"}} {
		values := map[string]string{}
		for i, p := range typical.Parameters {
			values[p.Name] = p.Value.Exact + steps[i%2]
		}
		if general, refusal := family.Member(ctx, values); refusal == nil {
			e.Degree = general.Curve.Degree()
			e.Group, err = general.Curve.Group(ctx)
			return e, err
		}
	}
	return e, ctx.Err()
}

// Locate returns the entry of a curve or shape.
func Locate(ctx context.Context, c *engine.Curve) (Entry, error) {
	invariants, err := c.Invariants(ctx)
	if err != nil {
		return Entry{}, err
	}
	e := Entry{Place: Place{classCurve}, Degree: invariants.Degree}
	if c.Piecewise() {
		e.Place[0] = classShape
	}
	e.Place = e.Place.Bucket(invariants.Degree, invariants.Order)
	if invariants.Key != nil {
		copy(e.Place[atKey:], invariants.Key)
		e.Place[len(e.Place)-1] |= 1
	}
	e.Group, err = c.Group(ctx)
	return e, err
}

// Bucket returns a place from which a search meets all stored curves of a degree and an order
// of symmetry, or all such shapes if p is that of a shape.
func (p Place) Bucket(degree, order int) Place {
	binary.BigEndian.PutUint16(p[atDegree:], uint16(degree))
	binary.BigEndian.PutUint32(p[atOrder:], uint32(order))
	return p.keyless()
}

// keyless returns the place of the curves without a key in p's bucket.
func (p Place) keyless() Place {
	clear(p[atKey:])
	return p
}

// Prefixes returns how the places begin at which a curve similar to one at p can stand.
func (p Place) Prefixes() [][]byte {
	keyless := p.keyless()
	if p == keyless {
		return [][]byte{p[:atKey]}
	}
	return [][]byte{p[:], keyless[:]}
}

// FamilyPrefix returns how the places of families begin.
func FamilyPrefix() []byte { return []byte{classFamily} }
