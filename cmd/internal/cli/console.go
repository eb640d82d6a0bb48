package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/cli/jsonline"
	"github.com/curvedb/curvedb/cmd/internal/cli/prose"
)

// flushSize is how much output is collected before it is written.
const flushSize = 32 << 10

// console is where answers and complaints go, and keeps the exit status. While a
// stream is open, the goroutine that reads its input uses the console too, and
// the lock must be held.
type console struct {
	sync.Mutex
	stdout, stderr io.Writer
	json           bool
	couldTolerate  bool // --tolerance could be added to the command, so a refusal may advise it

	out      []byte // for stdout, not yet written
	lost     error  // why stdout takes no more
	status   status
	begun    bool                     // a paragraph has been written
	bar      *progressbar.ProgressBar // on stderr, if any
	busy     *busyLine                // likewise
	finished bool
}

func isTerminal(stream any) bool {
	if _, wrapped := stream.(busyWriter); wrapped {
		return true
	}
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// answer records a yes or a no.
func (c *console) answer(affirmative bool) {
	if !affirmative {
		c.status = max(c.status, no)
	}
}

// paragraph returns the output, ready for a text of several lines to be appended.
func (c *console) paragraph() []byte {
	if c.begun {
		return append(c.out, '\n')
	}
	c.begun = true
	return c.out
}

// write adds an answer to the output: with --json the message under its query, and otherwise what text appends.
func (c *console) write(query string, m proto.Message, text func() []byte) {
	if c.json {
		c.out = jsonline.Append(c.out, query, m)
	} else {
		c.out = text()
	}
}

// say writes the outcome of a command: one sentence, or with --json its facts.
func (c *console) say(facts any, format string, args ...any) error {
	if !c.json {
		c.out = append(append(c.out, prose.Safe(fmt.Sprintf(format, args...))...), '\n')
		return nil
	}
	line, err := json.Marshal(facts)
	c.out = jsonline.AppendEscaped(c.out, line)
	return err
}

// flushIfFull writes the output if there is enough of it.
func (c *console) flushIfFull() error {
	if len(c.out) < flushSize {
		return c.lost
	}
	return c.flush()
}

func (c *console) flush() error {
	if len(c.out) > 0 && c.lost == nil && !c.finished {
		if _, err := c.stdout.Write(c.out); err != nil {
			c.lost = fileError("standard output", err)
		}
	}
	c.out = c.out[:0]
	return c.lost
}

// remark writes to stderr, after all that is waiting for stdout.
func (c *console) remark(text string) {
	if c.finished {
		return
	}
	_ = c.flush() // finish reports it
	if c.bar != nil {
		_ = c.bar.Clear() // it is drawn again at its next step
	}
	_, _ = io.WriteString(c.stderr, text) // there is nowhere else to say so
}

func (c *console) note(text string) { c.remark("note: " + prose.Safe(text) + "\n") }

// lockAndRemark writes a line to stderr for a goroutine that does not hold the lock.
func (c *console) lockAndRemark(line string) {
	c.Lock()
	defer c.Unlock()
	c.remark(prose.Safe(line) + "\n")
}

// complain reports an error, which sets the exit status. The command is the one
// whose help would have prevented a misuse.
func (c *console) complain(err error, command string) {
	c.status = failed
	if r, ok := errors.AsType[*refusal](err); ok {
		if c.couldTolerate && r.detail.GetNeedsTolerance() {
			r.detail.Message += needsTolerance
		}
		c.remark(r.report())
		return
	}
	lines := strings.Split(strings.TrimSpace(err.Error()), "\n")
	if !strings.HasPrefix(lines[0], "unknown command") { // cobra lays out its suggestions
		lines = []string{strings.Join(lines, " ")}
	}
	for i, line := range lines {
		lines[i] = prose.Safe(strings.ReplaceAll(line, "\t", "  "))
	}
	if _, ok := errors.AsType[misuse](err); ok {
		lines = append(lines, fmt.Sprintf("See '%s --help'.", command))
	}
	c.remark("curvectl: " + strings.Join(lines, "\n") + "\n")
}

// finish writes what is left and returns the exit status. A reader of input that
// is still running writes nothing after it.
func (c *console) finish() status {
	c.Lock()
	defer c.Unlock()
	if err := c.flush(); err != nil && c.status != failed {
		c.complain(err, "")
	}
	c.finished = true
	return c.status
}
