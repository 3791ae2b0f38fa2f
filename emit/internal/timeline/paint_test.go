package timeline

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type (
	vector [3]float64
	matrix [3]vector
)

func (m matrix) times(v vector) (product vector) {
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// visions act on linear RGB. They are from Machado, Oliveira and Fernandes (2009).
var visions = map[string]matrix{
	"normal":       {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
	"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
	"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
}

// toXYZ is scaled so that white is 1 in each coordinate.
var toXYZ = matrix{{0.434, 0.376, 0.190}, {0.213, 0.715, 0.072}, {0.018, 0.109, 0.873}}

func linearRGB(t *testing.T, colour string) (rgb vector) {
	var bytes [3]uint8
	_, err := fmt.Sscanf(colour, "#%02x%02x%02x", &bytes[0], &bytes[1], &bytes[2])
	require.NoError(t, err)
	for i, value := range bytes {
		rgb[i] = math.Pow((float64(value)/255+0.055)/1.055, 2.4)
	}
	return rgb
}

// distance is that of CIE 1976, in which about 2 can just be seen.
func distance(a, b vector) float64 {
	var d vector
	for i := range d {
		d[i] = math.Cbrt(toXYZ.times(a)[i]) - math.Cbrt(toXYZ.times(b)[i])
	}
	return math.Hypot(116*d[1], math.Hypot(500*(d[0]-d[1]), 200*(d[1]-d[2])))
}

func TestColoursDifferForTheColourBlind(t *testing.T) {
	paints := append(palette[:], Wrong, jobless)
	for name, vision := range visions {
		for i, a := range paints {
			for _, b := range paints[:i] {
				apart := distance(vision.times(linearRGB(t, a.Fill)), vision.times(linearRGB(t, b.Fill)))
				assert.Greater(t, apart, 12.0, "%s and %s with %s", a.Fill, b.Fill, name)
			}
		}
	}
}

func TestInkIsLegible(t *testing.T) {
	for _, paint := range append(palette[:], Wrong, jobless) {
		fill := toXYZ.times(linearRGB(t, paint.Fill))[1] + 0.05
		ink := toXYZ.times(linearRGB(t, paint.Ink))[1] + 0.05
		assert.Greater(t, max(fill, ink)/min(fill, ink), 4.5, "the contrast that WCAG asks for, on %s", paint.Fill)
	}
}

func TestPaintsAreDistinct(t *testing.T) {
	paints := map[Paint]bool{}
	for n := range 100 {
		paints[nthPaint(n)] = true
	}
	assert.Len(t, paints, DistinctPaints)
}
