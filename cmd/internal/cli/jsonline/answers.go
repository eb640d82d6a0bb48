package jsonline

import (
	"google.golang.org/protobuf/proto"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// This file writes comparisons and similarities without reflection. A function that takes
// a key takes it with the quotes and the colon, and writes nothing for a value that is unset.
// A test fills every field of the schema and compares with protojson, so that none is forgotten.

func compareFields(b []byte, m *pb.CompareResponse) []byte {
	if all := m.GetSimilarities(); len(all) > 0 {
		b = append(b, `"similarities":[`...)
		for _, s := range all {
			b = similarity(b, s)
		}
		b = end(b, ']')
	}
	b = flag(b, `"infinite":`, m.GetInfinite())
	b = reflected(b, `"a":`, m.GetA())
	b = reflected(b, `"b":`, m.GetB())
	if all := m.GetAffinities(); len(all) > 0 {
		b = append(b, `"affinities":[`...)
		for _, a := range all {
			b = message(b, a.ProtoReflect())
		}
		b = end(b, ']')
	}
	b = flag(b, `"affine":`, m.GetAffine())
	b = text(b, `"tolerance":`, m.GetTolerance())
	return flag(b, `"tryTolerance":`, m.GetTryTolerance())
}

func similarity(b []byte, m *pb.Similarity) []byte {
	b = flag(append(b, '{'), `"reversing":`, m.GetReversing())
	if m.GetKind() != pb.Kind_KIND_UNSPECIFIED {
		b = text(b, `"kind":`, pb.Kind_name[int32(m.GetKind())])
	}
	b = point(b, `"a":`, m.GetA())
	b = point(b, `"b":`, m.GetB())
	if phi := m.GetMoebius(); phi != nil {
		b = number(begin(b, `"moebius":`), `"alpha":`, phi.GetAlpha())
		b = number(b, `"beta":`, phi.GetBeta())
		b = number(b, `"gamma":`, phi.GetGamma())
		b = end(number(b, `"delta":`, phi.GetDelta()), '}')
	}
	b = number(b, `"ratio":`, m.GetRatio())
	b = point(b, `"centre":`, m.GetCentre())
	b = angle(b, m.GetAngle())
	if axis := m.GetAxis(); axis != nil {
		b = point(begin(b, `"axis":`), `"point":`, axis.GetPoint())
		b = end(angle(b, axis.GetAngle()), '}')
	}
	if overlap := m.GetOverlap(); overlap != nil {
		b = reflected(b, `"overlap":`, overlap)
	}
	b = point(b, `"shift":`, m.GetShift())
	if m.Deviation != nil {
		b = append(float(append(b, `"deviation":`...), m.GetDeviation()), ',')
	}
	return end(double(b, `"distance":`, m.GetDistance()), '}')
}

func angle(b []byte, m *pb.Angle) []byte {
	if m == nil {
		return b
	}
	b = number(begin(b, `"angle":`), `"radians":`, m.GetRadians())
	return end(text(b, `"degrees":`, m.GetDegrees()), '}')
}

func point(b []byte, key string, m *pb.Complex) []byte {
	if m == nil {
		return b
	}
	b = number(begin(b, key), `"re":`, m.GetRe())
	return end(number(b, `"im":`, m.GetIm()), '}')
}

func number(b []byte, key string, m *pb.Number) []byte {
	if m == nil {
		return b
	}
	b = text(begin(b, key), `"exact":`, m.GetExact())
	return end(double(b, `"approx":`, m.GetApprox()), '}')
}

func double(b []byte, key string, x float64) []byte {
	if x == 0 {
		return b
	}
	return append(float(append(b, key...), x), ',')
}

func reflected[M proto.Message](b []byte, key string, m M) []byte {
	if r := m.ProtoReflect(); r.IsValid() {
		return message(append(b, key...), r)
	}
	return b
}

func begin(b []byte, key string) []byte { return append(append(b, key...), '{') }

func text(b []byte, key, s string) []byte {
	if s == "" {
		return b
	}
	return append(quote(append(b, key...), s), ',')
}

func flag(b []byte, key string, set bool) []byte {
	if !set {
		return b
	}
	return append(append(b, key...), "true,"...)
}
