package web

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"time"

	"github.com/curvedb/curvedb/cmd/internal/api"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

const (
	// figureTimeout is how long an answer waits for its picture.
	figureTimeout = 10 * time.Second
	// maxDrawing keeps the thumbnails of a gallery from arriving as an overload.
	maxDrawing = 4
	// maxLink is the longest text that goes into a link, where a byte may take three.
	maxLink = 2000

	thumbnailSize = 176
	pairSize      = 400
	downloadSize  = 1200
)

// A figure is a picture inside a page, or the reason why there is none.
type figure struct {
	Source  template.URL
	PNG     string // where to get it as PNG, if the query fits into a URL
	Missing string
}

func (s *site) figure(ctx context.Context, r *pb.PlotRequest) figure {
	ctx, cancel := context.WithTimeout(ctx, figureTimeout)
	defer cancel()
	picture, err := s.service.Plot(ctx, r)
	if err != nil {
		return figure{Missing: api.Refusal(err).GetMessage()}
	}
	return figure{Source: template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(picture.GetData()))}
}

// picture serves the curve of q, or the stored one of name, as SVG, as PNG or as a thumbnail.
func (s *site) picture(w http.ResponseWriter, r *http.Request) {
	picture, err := s.draw(r)
	if err != nil {
		p := newProblem(err)
		http.Error(w, p.Message, p.status)
		return
	}
	// An SVG file that is opened by itself is a page, with a style sheet for the dark scheme.
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
	w.Header().Set("Content-Type", picture.GetMediaType())
	if r.Form.Has("v") {
		w.Header().Set("Cache-Control", "private, max-age=86400")
	}
	serveTagged(w, r, "", picture.GetData())
}

func (s *site) draw(r *http.Request) (*pb.PlotResponse, error) {
	r.Form = r.URL.Query()
	t := toleranceOf(r)
	if t.err != nil {
		return nil, t.err
	}
	request := &pb.PlotRequest{A: named(field(r, "name"), chosenValues(r)), Tolerance: t.text}
	if !r.Form.Has("name") {
		var err error
		if request.A, _, err = pasted(r.Context(), field(r, "q"), t); err != nil {
			return nil, err
		}
	}
	switch field(r, "as") {
	case "png":
		request.Format, request.Size = pb.Format_FORMAT_PNG, downloadSize
	case "thumbnail":
		request.Bare, request.Size = true, thumbnailSize
	}
	select {
	case s.drawing <- struct{}{}:
		defer func() { <-s.drawing }()
		return s.service.Plot(r.Context(), request)
	case <-r.Context().Done():
		return nil, r.Context().Err()
	}
}

// serveTagged sends content, unless the browser has it already.
func serveTagged(w http.ResponseWriter, r *http.Request, name string, content []byte) {
	w.Header().Set("ETag", `"`+digest(content)+`"`)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%x", sum[:8])
}

// thumbnail is the URL of a stored curve's picture. It changes with the
// definition and the release, so a browser may keep what it gets.
func thumbnail(c *pb.StoredCurve) string {
	version := digest([]byte(api.Version() + c.GetCurve().String()))
	return "/picture?" + url.Values{"name": {c.GetName()}, "as": {"thumbnail"}, "v": {version}}.Encode()
}
