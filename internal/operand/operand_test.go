package operand_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

// filled returns a constraint of the type of blank in which each slice has two
// items, and the variables are numbered from first. It also returns those.
func filled(blank signed.Constraint, first signed.Var) (signed.Constraint, []signed.Var) {
	var vars []signed.Var
	var fill func(reflect.Value)
	fill = func(v reflect.Value) {
		switch {
		case v.Type() == reflect.TypeFor[signed.Var]():
			x := first + signed.Var(len(vars))
			v.SetInt(int64(x))
			vars = append(vars, x)
		case v.Kind() == reflect.Struct:
			for i := range v.NumField() {
				fill(v.Field(i))
			}
		case v.Kind() == reflect.Slice:
			v.Set(reflect.MakeSlice(v.Type(), 2, 2))
			fill(v.Index(0))
			fill(v.Index(1))
		case v.CanInt():
			v.SetInt(1)
		case v.CanUint():
			v.SetUint(1)
		case v.Kind() == reflect.Bool:
			v.SetBool(true)
		}
	}
	c := reflect.New(reflect.TypeOf(blank).Elem())
	fill(c.Elem())
	return c.Interface().(signed.Constraint), vars
}

func shifting(by signed.Var) *operand.Mapping {
	return &operand.Mapping{
		View: func(v signed.View) signed.View {
			v.Var += by
			return v
		},
		Lit: func(l signed.Lit) signed.Lit {
			l.Var += by
			return l
		},
	}
}

// The fields of each type are found by reflection, so an operand that its list leaves out fails here.
func TestNoOperandIsLeftOut(t *testing.T) {
	for _, blank := range operand.Types() {
		c, vars := filled(blank, 1)
		var visited []signed.Var
		operand.Visit(c,
			func(v signed.View) { visited = append(visited, v.Var) },
			func(l signed.Lit) { visited = append(visited, l.Var) })
		if !slices.Equal(slices.Sorted(slices.Values(visited)), vars) {
			t.Errorf("%T: visited %v of %v", c, visited, vars)
		}

		f := signed.New()
		f.Add(c)
		for scope := range f.Scopes() {
			if !slices.Equal(scope, visited) {
				t.Errorf("%T: the scope is %v, but the visit %v", c, scope, visited)
			}
		}

		want, _ := filled(blank, 101)
		if image := shifting(100).Constraint(c); !reflect.DeepEqual(image, want) {
			t.Errorf("%T: the image is %+v, want %+v", c, image, want)
		}
		if original, _ := filled(blank, 1); !reflect.DeepEqual(c, original) {
			t.Errorf("%T: mapping changed the original", c)
		}
	}
}

func TestSharedArraysStayShared(t *testing.T) {
	array := make([]signed.View, operand.MinShared)
	m := shifting(1)
	element := m.Constraint(&signed.Element{Array: array}).(*signed.Element)
	maximum := m.Constraint(&signed.Max{Args: array}).(*signed.Max)
	if &element.Array[0] != &maximum.Args[0] {
		t.Error("the array was mapped twice")
	}
	if same := shifting(0).Views(array); &same[0] != &array[0] {
		t.Error("an array in which nothing changes was copied")
	}
}

func TestRegistry(t *testing.T) {
	var sizes operand.Registry[int]
	operand.Bind(&sizes, func(c *signed.Linear) int { return len(c.Terms) })
	operand.Bind(&sizes, func(c *signed.Xor) int { return len(c.Lits) })
	if sizes.Of(&signed.Linear{Terms: make([]signed.Term, 2)}) != 2 || sizes.Of(&signed.Xor{Lits: make([]signed.Lit, 3)}) != 3 {
		t.Error("a constraint got the wrong face")
	}
	err := sizes.Complete()
	if err == nil || !strings.Contains(err.Error(), "Cumulative") || strings.Contains(err.Error(), "Xor") {
		t.Errorf("got %v, want the names of the types without a face", err)
	}
}
