type integer interface {
	~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// nearest rounds half away from zero, and saturates.
func nearest[T integer](steps float64, lowest, highest T, name RangeError, err *error) T {
	switch whole := math.Round(double(steps, name, err)); {
	case whole >= float64(highest):
		return highest
	case whole > float64(lowest):
		return T(whole)
	}
	return lowest
}

// single saturates a finite value at the largest float32.
func single(value float64, name RangeError, err *error) float32 {
	if math.IsInf(double(value, name, err), 0) {
		return float32(value)
	}
	return float32(min(max(value, -math.MaxFloat32), math.MaxFloat32))
}

// double refuses NaN, unless there is an error already.
func double(value float64, name RangeError, err *error) float64 {
	if math.IsNaN(value) && *err == nil {
		*err = name
	}
	return value
}

func choose[T any](test bool, then, otherwise T) T {
	if test {
		return then
	}
	return otherwise
}

func bit(flag bool) uint8 { return choose[uint8](flag, 1, 0) }

func merge(data, bytes []byte) {
	for i, b := range bytes {
		data[i] |= b
	}
}
