package cli

import (
	"github.com/spf13/pflag"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
)

const aboutTolerance = `With --tolerance, drawings whose numbers were rounded count as near, and each map
comes with a bound on the distance that it leaves. Near is never called a match.`

// The advice to use the flag: after a "no" about rounded numbers, and after a refusal that it would lift.
const (
	tryTolerance   = wording.TryTolerance + "; try --tolerance 0.1%"
	needsTolerance = "; or try --tolerance 0.1%, which has no such limit"
)

func defineTolerance(flags *pflag.FlagSet) {
	flags.String("tolerance", "", "allow this `DISTANCE`: a share of the diameter up to 10%, such as 0.1%, or a length such as 0.05 or 0.05mm")
}

// readTolerance reads the flag, if the command has it.
func (p *program) readTolerance(flags *pflag.FlagSet) (err error) {
	flag := flags.Lookup("tolerance")
	if flag == nil {
		return nil
	}
	for _, other := range []string{"partial", "affine"} {
		switch set, _ := flags.GetBool(other); { // the command may lack that flag
		case set && flag.Changed:
			return misusef("--tolerance is for similarities between whole curves, and does not go with --%s", other)
		case set:
			return nil
		}
	}
	if p.couldTolerate = !flag.Changed; p.couldTolerate {
		return nil
	}
	if p.tolerance = api.ValidText(flag.Value.String()); p.tolerance == "" {
		return misusef("the tolerance is empty: give a positive share of the diameter such as 0.1%%, or a length such as 0.05")
	}
	if p.style.Tolerance, err = api.ParseTolerance(p.tolerance); err != nil {
		return misuse{err}
	}
	return nil
}

// checkTolerance refuses an answer that does not repeat the tolerance, since a daemon that passed over it has answered another question.
func (p *program) checkTolerance(echo string) error {
	if echo != p.tolerance {
		return outdated("--tolerance")
	}
	return nil
}

// withAdvice adds the advice to try a tolerance to some notes, if the answer calls for it.
func withAdvice(notes []string, try bool) []string {
	if try {
		return append(notes, tryTolerance)
	}
	return notes
}
