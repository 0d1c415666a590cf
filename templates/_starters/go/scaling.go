import "math"

// nearest rounds half away from zero, and saturates. NaN gives the lowest value.
func nearest[T int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64](steps float64, lowest, highest T) T {
	switch whole := math.Round(steps); {
	case whole >= float64(highest):
		return highest
	case whole > float64(lowest):
		return T(whole)
	}
	return lowest
}
