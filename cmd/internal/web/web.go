// Package web is the daemon's page: identify or compare pasted curves, and browse the stored ones.
//
// Pages are rendered here and work without their script, which only refreshes
// an answer while the visitor types. The package is a client of [api.Service]
// and never writes. It must not know of tokens, limits or storage: the context
// of a request carries the visitor's rights to the service.
package web

import (
	"bytes"
	"embed"
	"html/template"
	"net/http"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
)

//go:embed templates static
var files embed.FS

// policy allows the page's own files, and the pictures that come inside an answer.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

type site struct {
	service   api.Service
	templates *template.Template // never run, so that a request with a tolerance can clone them
	exact     *template.Template // the clone for all other requests, which is escaped only once
	drawing   chan struct{}      // one for each picture that is being drawn for a URL of its own
}

// Handler serves the page, and asks s for everything on it.
func Handler(s api.Service) http.Handler {
	web := &site{
		service:   s,
		templates: template.Must(template.New("").Funcs(functions).Funcs(tolerance{}.functions()).ParseFS(files, "templates/*.html")),
		drawing:   make(chan struct{}, maxDrawing),
	}
	web.exact = template.Must(web.templates.Clone())
	mux := http.NewServeMux()
	for _, method := range []string{"GET", "POST"} { // a POST carries what is too long for a URL
		mux.Handle(method+" /{$}", web.show(web.identify))
		mux.Handle(method+" /compare", web.show(web.compare))
	}
	mux.Handle("GET /curves", web.show(web.gallery))
	mux.Handle("GET /curves/{name}", web.show(web.entry))
	mux.HandleFunc("GET /picture", web.picture)
	mux.HandleFunc("GET /static/{file}", serveStatic)
	mux.Handle("GET /", web.show(func(*http.Request) page {
		return failure(api.Errorf(codes.NotFound, "there is no page at this address"))
	}))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		mux.ServeHTTP(w, r)
	})
}

// A page is what a template is given. The template is named after the Section, unless it is set.
type page struct {
	Section  string
	Title    string
	Problem  *problem
	View     any
	template string
}

// failure is the page that has only an error to show.
func failure(err error) page {
	return page{template: "failure", Title: "No answer", Problem: newProblem(err)}
}

func (s *site) show(build func(*http.Request) page) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var p page
		if err := r.ParseForm(); err != nil {
			p = failure(api.Errorf(codes.InvalidArgument, "the query cannot be read: %v", err))
		} else {
			p = build(r)
		}
		if p.template == "" {
			p.template = p.Section
		}
		var body bytes.Buffer
		templates := s.exact
		if t := toleranceOf(r); t.text != "" {
			templates = template.Must(s.templates.Clone()).Funcs(t.functions())
		}
		if err := templates.ExecuteTemplate(&body, p.template+".html", p); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Header().Set("Cache-Control", "private, no-cache")
		if p.Problem != nil {
			w.WriteHeader(p.Problem.status)
		}
		_, _ = body.WriteTo(w) // a visitor who has left needs no answer
	}
}

func serveStatic(w http.ResponseWriter, r *http.Request) {
	content, err := files.ReadFile("static/" + r.PathValue("file"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	serveTagged(w, r, r.PathValue("file"), content)
}
