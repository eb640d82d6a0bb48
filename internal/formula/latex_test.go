package formula

import "testing"

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"x = -3*t/(1 + t^3)":           `x = -\frac{3 t}{1 + t^{3}}`,
		"x^10*y - 1/2*y - (a - b) = 0": `x^{10} y - \frac{y}{2} - \left(a - b\right) = 0`,
		"(sqrt(3)*2^(1/3), -1/2)":      `\left(\sqrt{3} \sqrt[3]{2}, -\frac{1}{2}\right)`,
		"2*3^(2/3)*t*(t + 1)^2":        `2 \cdot 3^{\frac{2}{3}} t \cdot \left(t + 1\right)^{2}`,
		"cos(pi/7)^2 + atan(2)":        `\cos^{2}\left(\frac{\pi}{7}\right) + \arctan\left(2\right)`,
		"RootOf(x^3 - x - 1, 0)^2":     `\left(\operatorname{RootOf}\left(x^{3} - x - 1, 0\right)\right)^{2}`,
	} {
		if got, err := LaTeX(text); got != want {
			t.Errorf("%s: got %s, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "x < 1", "x = 1; y = 2", "1 +"} {
		if got, err := LaTeX(text); err == nil {
			t.Errorf("%q is written as %s", text, got)
		}
	}
}
