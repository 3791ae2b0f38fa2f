package cpsat

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func joinTexts(code map[string]string) ([]string, error) {
	files := fstest.MapFS{}
	for name, text := range code {
		files[name] = &fstest.MapFile{Data: []byte(`"""About."""` + "\n\n" + text)}
	}
	return join(files)
}

func TestPartsFollowTheirImports(t *testing.T) {
	texts, err := joinTexts(map[string]string{
		"api/shop.py":    "import math\nfrom ..calendars.a import _A\n\nclass Shop:\n    _A = 1\n",
		"calendars/a.py": "from .z import (\n    _z,\n)\n\n_A: int = _z()\n",
		"calendars/z.py": "def _z():\n    return 1\n",
	})
	require.NoError(t, err)
	assert.Equal(t, []string{
		"# ---- calendars/z ----\n# About.\n\n\ndef _z():\n    return 1\n",
		"# ---- calendars/a ----\n# About.\n\n\n_A: int = _z()\n",
		"# ---- api/shop ----\n# About.\n\n\nclass Shop:\n    _A = 1\n",
	}, texts)
}

func TestPartsThatCannotBeOneFileAreRefused(t *testing.T) {
	for want, code := range map[string]map[string]string{
		"search/b.py defines _f, and so does problem/a.py": {"problem/a.py": "def _f():\n    pass\n", "search/b.py": "_f = 1\n"},
		"search/a.py defines _C, and so does search/a.py":  {"search/a.py": "class _C:\n    pass\n_C: int = 1\n"},
		"search/a.py imports itself":                       {"search/a.py": "from .b import _b\n", "search/b.py": "from .a import _a\n"},
		"problem/a.py imports from search":                 {"problem/a.py": "from ..search.b import _b\n", "search/b.py": "_b = 1\n"},
		"search/gone.py":                                   {"search/a.py": "from .gone import _b\n"},
	} {
		_, err := joinTexts(code)
		assert.ErrorContains(t, err, want)
	}
	_, err := join(fstest.MapFS{"api/a.py": {Data: []byte("_A = 1\n")}})
	assert.EqualError(t, err, "api/a.py must begin with a docstring")
}
