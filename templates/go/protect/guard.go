// CheckResult is what a receiver makes of a frame.
type CheckResult string

// The results of a check.
const (
	CheckOk          CheckResult = "ok"
	CheckBadChecksum CheckResult = "checksum"
	CheckRepeated    CheckResult = "repeated"
	CheckLost        CheckResult = "lost"
)

// ChecksumFunctions is yours to fill for the algorithm "function", before a guard is used.
var ChecksumFunctions = map[string]func(id uint32, covered []byte) uint64{}

// FrameGuard stamps or checks one frame's counters and checksums. Use one for each direction.
type FrameGuard struct {
	info    *FrameInfo
	plan    guardPlan
	places  []int64 // of each counter's next value; -1 before the first frame
	covered []byte
}

// NewFrameGuard gives a guard for the frame. One for a frame without protection lets every payload pass.
func NewFrameGuard(info *FrameInfo) *FrameGuard {
	guard := &FrameGuard{info: info}
	if plan := guardPlans[info]; plan != nil {
		guard.plan = *plan
	}
	for range guard.plan.counters {
		guard.places = append(guard.places, -1)
	}
	return guard
}

// Stamp writes the next count and its checksum into a payload.
func (g *FrameGuard) Stamp(data []byte) error {
	if err := g.isReadyFor(data); err != nil {
		return err
	}
	for i, counter := range g.plan.counters {
		place := max(g.places[i], 0)
		counter.bits.write(data, uint64(counter.first+place*counter.step))
		g.places[i] = (place + 1) % counter.valueCount
	}
	for _, checksum := range g.plan.checksums {
		for _, preset := range checksum.presets {
			data[preset.index] = data[preset.index]&^preset.mask | preset.value
		}
		checksum.bits.write(data, g.sum(&checksum, data))
	}
	return nil
}

// Accepts checks a payload that has arrived, and reports whether it is sound.
func (g *FrameGuard) Accepts(data []byte) bool {
	result, err := g.Check(data)
	return err == nil && result == CheckOk
}

// Check judges a payload that has arrived. A bad frame is no error: read the result, or use Accepts.
func (g *FrameGuard) Check(data []byte) (CheckResult, error) {
	if err := g.isReadyFor(data); err != nil {
		return "", err
	}
	for _, checksum := range g.plan.checksums {
		for _, preset := range checksum.presets {
			if data[preset.index]&preset.mask != preset.value {
				return CheckBadChecksum, nil
			}
		}
		if checksum.bits.read(data) != g.sum(&checksum, data) {
			return CheckBadChecksum, nil
		}
	}
	result := CheckOk
	for i, counter := range g.plan.counters {
		if own := counter.follow(&g.places[i], data); result == CheckOk {
			result = own
		}
	}
	return result, nil
}

func (g *FrameGuard) isReadyFor(data []byte) error {
	if len(data) < g.info.Size {
		return ErrTooShort
	}
	for _, checksum := range g.plan.checksums {
		if checksum.method == "function" && ChecksumFunctions[checksum.name] == nil {
			return errors.New("ChecksumFunctions lacks " + checksum.name)
		}
	}
	return nil
}

func (g *FrameGuard) sum(checksum *guardChecksum, data []byte) uint64 {
	g.covered = checksum.appendCovered(g.covered[:0], data)
	if checksum.method == "function" {
		return ChecksumFunctions[checksum.name](uint32(g.info.ID&^Extended), g.covered) & checksum.mask
	}
	return checksum.of(g.covered)
}
