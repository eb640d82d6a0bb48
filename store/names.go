package store

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/curvedb/curvedb/internal/spelling"
)

// A key in the bucket of labels is a folded name or alias, one of these marks,
// and the record's name. A name that folds to itself needs no label.
const (
	markName  = "\x00n"
	markAlias = "\x00a"
)

// maxSuggestions is how many names or labels in a row are searched for a near miss.
const maxSuggestions = 500

// fold returns text in lower case, without accents, with plain apostrophes and
// hyphens, and with single spaces between its words.
func fold(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = strings.ReplaceAll(norm.NFD.String(text), "ß", "ss")
	}
	text = strings.Map(foldRune, text)
	if strings.Contains(text, " ") {
		text = strings.Join(strings.Fields(text), " ")
	}
	return text
}

func foldRune(r rune) rune {
	switch r = unicode.ToLower(r); {
	case r > ' ' && r < utf8.RuneSelf:
		return r
	case r < ' ', unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Mn, r):
		return -1
	case unicode.Is(unicode.Pd, r):
		return '-'
	}
	// These have no decomposition.
	const from, to = "’‘ʼ´øłđıς", "''''oldiσ"
	if i := slices.Index([]rune(from), r); i >= 0 {
		return []rune(to)[i]
	}
	return r
}

func labels(r *Record) []string {
	var keys []string
	if folded := fold(r.Name); folded != r.Name {
		keys = append(keys, folded+markName+r.Name)
	}
	for _, alias := range r.Aliases {
		keys = append(keys, fold(alias)+markAlias+r.Name)
	}
	return keys
}

// splitLabel returns the folded text of a label, and the name of its record.
func splitLabel(key []byte) (folded, name string) {
	text, rest, _ := bytes.Cut(key, []byte{0})
	return string(text), string(rest[min(1, len(rest)):])
}

// Mentions reports whether text occurs in r's name, in an alias or in the
// description, ignoring case and accents.
func (r *Record) Mentions(text string) bool {
	text = fold(text)
	has := func(field string) bool { return strings.Contains(fold(field), text) }
	return has(r.Name) || slices.ContainsFunc(r.Aliases, has) || has(r.Description)
}

// Find returns the record that is called name. Failing that, it ignores case and
// accents, and then looks among the aliases. It returns [ErrNotFound] or
// [ErrAmbiguous] unless that leaves one record.
func (s *Store) Find(name string) (found *Stored, err error) {
	err = s.view(func(t *tables) error {
		exact, err := t.resolve(name)
		if err == nil {
			found, err = t.indexed(exact)
		}
		return err
	})
	return found, err
}

func (t *tables) resolve(name string) (string, error) {
	if len(name) > 16*maxNameBytes { // too long for any spelling of a name, and slow to fold
		return "", fmt.Errorf("%w is called %.80q", ErrNotFound, name)
	}
	if t.records.get([]byte(name)) != nil {
		return name, nil
	}
	folded := fold(name)
	names := t.labelled(folded + markName)
	if t.records.get([]byte(folded)) != nil {
		names = append(names, folded)
	}
	if names == nil {
		names = t.labelled(folded + markAlias)
	}
	switch len(names) {
	case 0:
		return "", t.notFound(name)
	case 1:
		return names[0], nil
	}
	return "", fmt.Errorf("%w answer to %.80q, such as %q and %q: give the exact name", ErrAmbiguous, name, names[0], names[1])
}

// labelled returns the names of the first two records with a label that starts with prefix.
func (t *tables) labelled(prefix string) (names []string) {
	for key := range t.labels.from([]byte(prefix)) {
		if len(names) == 2 || !bytes.HasPrefix(key, []byte(prefix)) {
			break
		}
		names = append(names, string(key[len(prefix):]))
	}
	return names
}

func (t *tables) notFound(name string) error {
	var known []string
	folded := fold(name)
	for _, b := range []*table{&t.records, &t.labels} {
		// From the start, which is all of a small database, and from where the name would stand.
		for _, start := range []string{"", folded[:min(2, len(folded))]} {
			most := len(known) + maxSuggestions
			for key := range b.from([]byte(start)) {
				text, _ := splitLabel(key)
				if known = append(known, text); len(known) == most {
					break
				}
			}
		}
	}
	if nearest := spelling.Nearest(folded, known); nearest != "" {
		return fmt.Errorf("%w is called %.80q; did you mean %q?", ErrNotFound, name, nearest)
	}
	return fmt.Errorf("%w is called %.80q", ErrNotFound, name)
}
