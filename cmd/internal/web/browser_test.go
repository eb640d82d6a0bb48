package web_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "write the browser's screenshots into this `folder`")

// A tab is a page in headless Chromium. Its methods end the test if they fail.
type tab struct {
	*testing.T
	ctx  context.Context
	base string
}

func openBrowser(t *testing.T, base string) tab {
	if testing.Short() {
		t.Skip("a browser is too slow for -short")
	}
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, _ = exec.LookPath(name); path != "" {
			break
		}
	}
	if path == "" && os.Getenv("CURVEDB_TEST_ALL") == "1" {
		t.Fatal("Chromium is not on the PATH")
	} else if path == "" {
		t.Skip("Chromium is not on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 8*time.Minute)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); quit(); stop() })
	b := tab{t, ctx, base}
	b.do(chromedp.EmulateViewport(1200, 900))
	return b
}

func (b tab) run(name string, test func(tab)) {
	b.Run(name, func(t *testing.T) { test(tab{t, b.ctx, b.base}) })
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) visit(path string) { b.Helper(); b.do(chromedp.Navigate(b.base + path)) }

func (b tab) press(keys string) { b.Helper(); b.do(chromedp.KeyEvent(keys)) }

// strike presses a key as a keyboard does, so that the page can keep its text from being typed.
func (b tab) strike(key, text string) {
	b.Helper()
	if _, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: key, Text: text}); err != nil {
		b.Fatal(err)
	}
}

func (b tab) slash() { b.Helper(); b.strike("/", "/") }

// submit types keys into a text box, and then Enter.
func (b tab) submit(keys string) { b.Helper(); b.press(keys); b.strike("Enter", "\r") }

// await waits until a JavaScript expression is true, also across a navigation.
func (b tab) await(expression string) {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(50 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+expression+")"))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string]("document.body.innerText"))
			b.Fatalf("%s never came true (%v) on this page:\n%s", expression, err, text)
		}
	}
}

func (b tab) awaitText(selector, text string) {
	b.Helper()
	b.await(fmt.Sprintf("document.readyState === 'complete' && document.querySelector(%q)?.textContent.includes(%q)", selector, text))
}

func (b tab) scheme(name string) {
	b.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: name}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.Fatal(err)
	}
}

// inspect checks what must hold of every page, and takes its screenshot.
func (b tab) inspect(name string, width int) {
	b.Helper()
	b.await("[...document.images].every(i => i.naturalWidth > 0 || i.loading === 'lazy' && i.y > innerHeight)")
	b.await(fmt.Sprintf("document.documentElement.scrollWidth <= %d", width))
	b.await("performance.getEntriesByType('resource').every(r => new URL(r.name).origin === location.origin)")
	b.await("[...document.querySelectorAll('input, textarea')].every(box => box.labels.length || box.ariaLabel)")
	b.await(`(() => {
		const observer = new ReportingObserver(() => {}, {types: ['csp-violation'], buffered: true});
		observer.observe();
		return observer.takeRecords().length === 0;
	})()`)
	if *screenshots == "" {
		return
	}
	shoot := chromedp.FullScreenshot(100)
	if strings.HasPrefix(name, "gallery") {
		shoot = chromedp.CaptureScreenshot()
	}
	picture, err := chromedp.Run(b.ctx, shoot)
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o644)
	}
	if err != nil {
		b.Fatal(err)
	}
}

func TestInBrowser(t *testing.T) {
	b := openBrowser(t, open(t))
	b.run("identify by keyboard", identifyByKeyboard)
	b.run("mend an error", mendError)
	b.run("take up a tolerance", takeUpTolerance)
	b.run("search the gallery", searchGallery)
	b.run("paste more than a URL holds", pasteLongFormula)
	b.run("token", useToken)
	b.run("layouts", checkLayouts)
}

func identifyByKeyboard(b tab) {
	b.visit("/")
	b.await("document.activeElement.id === 'q'")
	b.submit("r = 2 - 2 sin t")
	b.awaitText("h2", "Cardioid")
	b.awaitText("#status", "Cardioid")
	b.await("new URLSearchParams(location.search).get('q') === 'r = 2 - 2 sin t'")
	b.await("document.querySelector('#reading math').getBoundingClientRect().height > 10")

	b.press(kb.Tab)
	b.slash()
	b.press("xy = 1") // a pause is as good as Enter
	b.awaitText("h2", "Rectangular hyperbola")
	b.await("(history.back(), true)")
	b.awaitText("h2", "Cardioid")
	b.await("q.value === 'r = 2 - 2 sin t'")
}

func mendError(b tab) {
	b.visit("/")
	b.await("document.activeElement.id === 'q'")
	b.submit("r = cso(t) + 1")
	b.awaitText("mark", "cso")
	b.await("q.ariaInvalid === 'true' && q.selectionStart === 4")
	b.submit(strings.Repeat(kb.Delete, 3) + "cos")
	b.awaitText("h2", "Cardioid")
	b.await("q.ariaInvalid === null")
}

func takeUpTolerance(b tab) {
	b.visit(ask(fourCubics))
	b.await("(document.querySelector('.retry').click(), true)")
	b.awaitText("h2", "Near: Circle")
	b.await("tolerance.value === '0.1%' && new URLSearchParams(location.search).getAll('tolerance').join() === '0.1%'")
	b.await("document.querySelector('nav a[href^=\"/compare\"]').search === '?tolerance=0.1%25'")

	b.await("(tolerance.focus(), tolerance.select(), true)")
	b.press("11%" + kb.Enter)
	b.awaitText("#problem", "10%")
	b.await("tolerance.ariaInvalid === 'true' && q.ariaInvalid === null")
}

func searchGallery(b tab) {
	b.visit("/curves")
	b.slash()
	b.press("rhodonea curve")
	b.await("document.querySelectorAll('.gallery a').length < 5")
	b.await("(document.querySelector('.gallery a[href$=\"/rose\"]').focus(), true)")
	b.press(kb.Enter)
	b.awaitText("h1", "Rose")
	b.slash()
	b.press("7" + kb.Tab + "1" + kb.Enter)
	b.awaitText(".facts", "D7")
	b.await("location.search === '?set.p=7&set.q=1'")
}

func pasteLongFormula(b tab) {
	b.visit("/")
	b.await("(q.value = 'y = x^2' + ' + 1'.repeat(20000), q.focus(), true)")
	b.press(kb.Enter)
	b.awaitText("h2", "Parabola")
}

func useToken(b tab) {
	b.base = strings.Replace(guarded(b.T), "://", "://me:"+readToken+"@", 1)
	b.visit("/")
	b.inspect("token", 1200)
	b.submit("astroid")
	b.awaitText("h2", "Astroid")
	b.await("location.search === '?q=astroid'")
}

func checkLayouts(b tab) {
	pages := map[string]string{
		"home":    "/",
		"answer":  ask("x = 3 + 10 sin 2t + 4 sin 5t, y = 1 + 10 cos 2t - 4 cos 5t"),
		"long":    ask("(x - 1)^5 + (x + 2y)^5 = 5(x - 1)^2 (x + 2y)^2 + sqrt(2)"),
		"union":   ask("(x^2 + y^2 - 1)(y - x^2) = 0"),
		"shape":   ask("M0 0 C 30 20 -10 20 20 0"),
		"error":   ask("x = cos(t), y = sin(2t"),
		"compare": "/compare?a=folium+of+Descartes&b=x%5E3%2B3xy%5E2%3Dy%5E2-x%5E2",
		"affine":  "/compare?a=folium+of+Descartes&b=x%5E3%2B8y%5E3%3D6xy&affine=on",
		"unnamed": ask("x^3 + 8y^3 = 6xy"),
		"conic":   ask("5x^2 - 6xy + 7y^2 = 32 + x"),
		"derived": ask("pedal of (x = 2cos t, y = sin t) about (1, 1/2)"),
		"near":    ask(fourCubics) + tenth,
		"overlay": pair(triangle, turned) + tenth,
		"offer":   pair(triangle, turned),
		"gallery": "/curves",
		"curve":   "/curves/deltoid",
		"family":  "/curves/Cassini%20oval",
	}
	for _, screen := range []struct {
		name, scheme  string
		width, height int
	}{{"desktop", "light", 1200, 900}, {"phone", "dark", 360, 740}} {
		b.do(chromedp.EmulateViewport(int64(screen.width), int64(screen.height)))
		b.scheme(screen.scheme)
		for name, path := range pages {
			b.run(name+" on a "+screen.name, func(b tab) {
				b.visit(path)
				b.inspect(name+"-"+screen.name, screen.width)
			})
		}
	}
}
