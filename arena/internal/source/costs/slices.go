package costs

import "slices"

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !holds(element) })
}

func count[T any](list []T, holds func(T) bool) (n int) {
	for _, element := range list {
		if holds(element) {
			n++
		}
	}
	return n
}

func filter[T any](list []T, holds func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !holds(element) })
}
