// Package cli is curvectl: its commands, its settings and its output. It finds
// curves in arguments and files, and puts every question to one [api.Service],
// in this process or in a daemon. It must not know how any answer is computed.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/spf13/cobra"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/service"
)

// status is an exit status, as with grep and diff. That of a batch is the highest.
type status int

const (
	yes status = iota
	no
	failed
)

// program is one run of curvectl.
type program struct {
	stdin io.Reader
	*console
	settings
	letters    map[string]string // from --set
	tolerance  string            // from --tolerance, as it was written
	service    api.Service       // open while a command runs
	completing bool              // a word for a shell, which must not create a file whose name is half typed
}

// Main runs curvectl with the arguments and streams of the process, and returns its exit status.
func Main() int {
	heedMemoryLimit()
	return run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	p := &program{stdin: stdin, console: &console{stdout: stdout, stderr: stderr}}
	root := p.rootCommand()
	root.SetArgs(escapeFormulas(root, args))
	root.SetOut(stdout)
	root.SetErr(stderr)
	if command, err := root.ExecuteC(); err != nil {
		p.complain(err, command.CommandPath())
	}
	return int(p.finish())
}

const (
	asking  = "asking"
	storing = "storing"
)

func (p *program) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "curvectl",
		Short: "Name, compare and store plane curves, exactly",
		Long: `Name, compare and store plane curves, exactly.

` + aboutCurves + `

The exit status is 0 for yes, 1 for no and 2 for an error.`,
		Example: `  curvectl identify 'r = 1 + cos t'
  curvectl compare deltoid 'z = 2 exp(it) + exp(-2it)'
  curvectl symmetries 'x^4 + y^4 = 1'
  curvectl dedupe icons/`,
		Version:       api.Version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	defineSettings(root.PersistentFlags())
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return misuse{suggestFlag(c, err)} })
	root.AddGroup(&cobra.Group{ID: asking, Title: "Questions:"}, &cobra.Group{ID: storing, Title: "The database:"})
	for group, commands := range map[string][]*cobra.Command{
		asking: {p.identifyCommand(), p.describeCommand(), p.compareCommand(), p.symmetriesCommand(), p.dedupeCommand(), p.plotCommand()},
		storing: {
			p.addCommand(), p.loadCommand(), p.getCommand(), p.listCommand(), p.deleteCommand(),
			p.exportCommand(), p.backupCommand(), p.checkCommand(),
		},
	} {
		for _, c := range commands {
			c.GroupID = group
			root.AddCommand(c)
		}
	}
	return root
}

const aboutCurves = `A CURVE is a formula in quotes, the name of a stored curve, a file (JSON, CSV,
SVG or plain text), or - for standard input.`

// Annotations that say what a command does about a database that is missing.
// Without one it creates the database, and says so if --db named the file.
const (
	ifMissing = "if-missing"
	refuse    = "refuse" // the command is about what the file holds, and a new one would pass for the user's
	// refuseUnlessNamed is refuse, but lets named curves come from the catalog with no set-up.
	refuseUnlessNamed = "refuse-unless-named"
	create            = "create" // the command is there to fill it
)

// action makes the body of a command: it reads the settings, and opens the service for do.
func (p *program) action(do func(context.Context, []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) (err error) {
		if err := p.configure(c.Flags()); err != nil {
			return err
		}
		if p.letters, err = letterFlags(c.Flags()); err != nil {
			return err
		}
		if err := p.readTolerance(c.Flags()); err != nil {
			return err
		}
		if p.service, err = p.open(c, args); err != nil {
			return err
		}
		defer p.showWork()()
		closeService := sync.OnceValue(p.service.Close)
		defer func() {
			if closing := closeService(); err == nil {
				err = closing
			}
		}()
		ctx := c.Context()
		if p.timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeoutCause(ctx, p.timeout, fmt.Errorf("no answer within the time limit of %v", p.timeout))
			defer cancel()
			defer context.AfterFunc(ctx, func() { _ = closeService() })() // ends a wait for another process
		}
		if err = do(ctx, unescape(args)); err != nil && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		return err
	}
}

func (p *program) open(c *cobra.Command, args []string) (api.Service, error) {
	if p.remote.Address != "" {
		return api.Dial(p.remote)
	}
	options := service.Options{Path: p.db, Warn: func(damage string) { p.lockAndRemark("warning: " + damage) }}
	switch policy := c.Annotations[ifMissing]; {
	case p.completing:
		options.Existing = p.db != ""
	case policy == refuse:
		options.Existing = true
	case policy == refuseUnlessNamed:
		options.Existing = p.db != "" || len(args) == 0
	case policy != create && c.Flags().Changed("db"):
		options.Created = func(path string) {
			p.lockAndRemark("note: there was no " + path + ", so a new database was started there")
		}
	}
	return service.New(options), nil
}
