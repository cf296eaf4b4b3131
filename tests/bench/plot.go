package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
)

// The size of a plot, and the edges of the area inside its axes.
const (
	plotWidth, plotHeight = 720, 420
	left, right           = 64.0, plotWidth - 24.0
	top, bottom           = 48.0, plotHeight - 52.0
)

// colours are the blue and the vermilion of Okabe and Ito's palette, which
// colour-blind readers can tell apart.
var colours = [...]string{"#0072b2", "#d55e00"}

// A plot is an SVG document in the making.
type plot struct {
	bytes.Buffer
	most         int     // the end of the horizontal axis
	floor, limit float64 // the ends of the vertical one, in seconds
}

func (p *plot) printf(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

func (p *plot) x(n int) float64 { return left + (right-left)*float64(n)/float64(p.most) }

func (p *plot) y(seconds float64) float64 {
	return bottom - (bottom-top)*math.Log(max(seconds, p.floor)/p.floor)/math.Log(p.limit/p.floor)
}

func (p *plot) text(x, y float64, anchor, text string) {
	p.printf(`<text x="%.1f" y="%.1f" dy="0.35em" text-anchor="%s">%s</text>`, x, y, anchor, html.EscapeString(text))
}

func (p *plot) line(x1, y1, x2, y2 float64, colour string, width int) {
	p.printf(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s" stroke-width="%d"/>`, x1, y1, x2, y2, colour, width)
}

// cactus draws, for each side, the time of its n-th fastest closed instance
// against n. The lower and the longer a curve, the better.
func cactus(sides []side, limit float64) []byte {
	p := &plot{most: 1, floor: min(0.1, limit/10), limit: limit}
	for _, s := range sides {
		p.most = max(p.most, count(s.results, closed))
	}
	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="sans-serif" font-size="13" fill="#222">`, plotWidth, plotHeight)
	p.printf(`<title>Instances closed within a given time</title>`)
	p.printf(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	p.axes()
	for i, s := range sides {
		p.curve(s.results, colours[i])
		x := left + float64(i)*(right-left)/2
		p.line(x, top/2, x+24, top/2, colours[i], 3)
		p.text(x+32, top/2, "start", fmt.Sprintf("%s: %d of %d closed", s.name, count(s.results, closed), len(s.results)))
	}
	p.printf(`</svg>`)
	return p.Bytes()
}

func (p *plot) axes() {
	const grid, ink = "#e3e3e3", "#555"
	step := int(roundNumbers(max(1, float64(p.most)/10), float64(p.most))[0])
	p.most = (p.most + step - 1) / step * step
	for n := 0; n <= p.most; n += step {
		p.line(p.x(n), top, p.x(n), bottom, grid, 1)
		p.text(p.x(n), bottom+14, "middle", fmt.Sprint(n))
	}
	for _, seconds := range roundNumbers(p.floor, p.limit) {
		p.line(left, p.y(seconds), right, p.y(seconds), grid, 1)
		p.text(left-8, p.y(seconds), "end", fmt.Sprintf("%.6g", seconds))
	}
	p.line(left, top, left, bottom, ink, 1)
	p.line(left, bottom, right, bottom, ink, 1)
	p.text((left+right)/2, bottom+36, "middle", "instances closed")
	p.printf(`<text transform="translate(20 %.1f) rotate(-90)" text-anchor="middle">seconds per instance (limit %g)</text>`,
		(top+bottom)/2, p.limit)
}

func (p *plot) curve(results []result, colour string) {
	var times []float64
	for _, r := range results {
		if r.status == closed {
			times = append(times, r.seconds)
		}
	}
	slices.Sort(times)
	var points []byte
	for i, seconds := range times {
		x, y := p.x(i+1), p.y(seconds)
		points = fmt.Appendf(points, "%.1f,%.1f ", x, y)
		p.printf(`<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`, x, y, colour)
	}
	p.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="1.5"/>`, bytes.TrimSpace(points), colour)
}

// roundNumbers returns the numbers from lo to hi that are 1, 2 or 5 times a
// power of ten, in ascending order.
func roundNumbers(lo, hi float64) []float64 {
	var numbers []float64
	for e := int(math.Floor(math.Log10(lo))); math.Pow10(e) <= hi; e++ {
		for _, digit := range []float64{1, 2, 5} {
			if x := digit * math.Pow10(e); lo <= x && x <= hi {
				numbers = append(numbers, x)
			}
		}
	}
	return numbers
}
