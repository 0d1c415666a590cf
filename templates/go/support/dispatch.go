// Decode gives the physical values in the payload of any frame.
func Decode(id FrameID, data []byte) (Frame, error) {
	info := Find(id)
	if info == nil {
		return nil, ErrUnknownID
	}
	frame := info.New()
	if err := frame.Decode(data); err != nil {
		return nil, err
	}
	return frame, nil
}

// Unpack gives the raw values in the payload of any frame.
func Unpack(id FrameID, data []byte) (RawFrame, error) {
	info := Find(id)
	if info == nil {
		return nil, ErrUnknownID
	}
	raw := info.NewRaw()
	if err := raw.Unpack(data); err != nil {
		return nil, err
	}
	return raw, nil
}
