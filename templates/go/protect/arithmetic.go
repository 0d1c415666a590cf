type guardPlan struct {
	counters  []guardCounter
	checksums []guardChecksum
}

type guardBits []struct {
	index              int
	mask, shift, place uint8
}

func (bits guardBits) read(data []byte) (value uint64) {
	for _, piece := range bits {
		value |= uint64((data[piece.index]&piece.mask)>>piece.shift) << piece.place
	}
	return value
}

func (bits guardBits) write(data []byte, value uint64) {
	for _, piece := range bits {
		own := byte(value>>piece.place) << piece.shift
		data[piece.index] = data[piece.index]&^piece.mask | own&piece.mask
	}
}

type guardCounter struct {
	bits                              guardBits
	first, step, valueCount, maxDelta int64
}

func (c *guardCounter) follow(next *int64, data []byte) CheckResult {
	distance := int64(c.bits.read(data)) - c.first
	place := distance / c.step
	if distance%c.step != 0 || place < 0 || place >= c.valueCount {
		return CheckLost
	}
	lost := choose(*next < 0, 0, (place+c.valueCount-*next)%c.valueCount)
	*next = (place + 1) % c.valueCount
	switch {
	case lost < c.maxDelta:
		return CheckOk
	case lost == c.valueCount-1:
		return CheckRepeated
	}
	return CheckLost
}

// guardInput is a byte of the payload, or with a mask of 0 the constant that the count chooses.
type guardInput struct {
	index     int
	mask      byte
	constants []byte
}

type guardPreset struct {
	index       int
	mask, value byte
}

type guardChecksum struct {
	bits, countedBy               guardBits
	method, name                  string
	inputs                        []guardInput
	presets                       []guardPreset
	width                         uint
	mask, poly, init, xorOut      uint64
	reflectIn, reflectOut, negate bool
}

func (c *guardChecksum) appendCovered(dst, data []byte) []byte {
	count := c.countedBy.read(data)
	for _, input := range c.inputs {
		if input.mask == 0 {
			dst = append(dst, input.constants[count%uint64(len(input.constants))])
		} else {
			dst = append(dst, data[input.index]&input.mask)
		}
	}
	return dst
}

func (c *guardChecksum) of(covered []byte) uint64 {
	sum := c.init
	for _, b := range covered {
		sum = c.step(sum, b)
	}
	if c.reflectOut {
		var reflected uint64
		for place := uint(0); place < c.width; place++ {
			reflected = reflected<<1 | sum>>place&1
		}
		sum = reflected
	}
	return (choose(c.negate, -sum, sum) ^ c.xorOut) & (1<<c.width - 1) & c.mask
}

func (c *guardChecksum) step(sum uint64, b byte) uint64 {
	switch c.method {
	case "xor":
		return sum ^ uint64(b)
	case "sum":
		return sum + uint64(b)
	case "nibbles":
		return sum + uint64(b>>4+b&0x0F)
	}
	for place := 0; place < 8; place++ {
		next := uint64(b>>choose(c.reflectIn, place, 7-place)) & 1
		if c.method == "ones" {
			sum += next
		} else {
			sum = sum<<1 ^ ((sum>>(c.width-1)^next)&1)*c.poly
		}
	}
	return sum
}
