static bool is_frame(restbus_frame_t frame)
{
    return (int)frame >= 0 && (int)frame < RESTBUS_FRAME_COUNT;
}

static bool is_signal(restbus_signal_t signal)
{
    return (int)signal >= 0 && (int)signal < RESTBUS_SIGNAL_COUNT;
}

static int check_played(restbus_frame_t frame)
{
    return !is_frame(frame) ? RESTBUS_ERR_UNKNOWN : restbus_frames[frame].is_played ? RESTBUS_OK : RESTBUS_ERR_UNFIT;
}

static int check_settable(restbus_signal_t signal)
{
    return is_signal(signal) ? check_played(restbus_signals[signal].frame) : RESTBUS_ERR_UNKNOWN;
}

int restbus_get(const restbus_t *sim, restbus_signal_t signal, double *value)
{
    return is_signal(signal) ? restbus_decode(&sim->values, signal, value) : RESTBUS_ERR_UNKNOWN;
}

int restbus_set(restbus_t *sim, restbus_signal_t signal, double value)
{
    int status = check_settable(signal);
    if (status == RESTBUS_OK) {
        const uint64_t before = read_integer(sim, signal);
        status = restbus_encode(&sim->values, signal, value);
        if (status == RESTBUS_OK) {
            note_set(sim, signal, read_integer(sim, signal) != before);
        }
    }
    return status;
}

int restbus_set_raw(restbus_t *sim, restbus_signal_t signal, const void *raw)
{
    const int status = check_settable(signal);
    if (status == RESTBUS_OK) {
        uint8_t *member = member_of(sim, signal);
        bool has_changed = false;
        for (size_t i = 0; i < restbus_signals[signal].size; i++) {
            has_changed = has_changed || member[i] != ((const uint8_t *)raw)[i];
            member[i] = ((const uint8_t *)raw)[i];
        }
        note_set(sim, signal, has_changed);
    }
    return status;
}

int restbus_release(restbus_t *sim, restbus_signal_t signal)
{
    const int status = check_settable(signal);
    if (status == RESTBUS_OK) {
        sim->signal_flags[signal] &= (uint8_t)~HELD;
    }
    return status;
}

int restbus_trigger(restbus_t *sim, restbus_frame_t frame)
{
    const int status = check_played(frame);
    if (status == RESTBUS_OK) {
        trigger(sim, frame);
    }
    return status;
}

int restbus_check_fault(restbus_frame_t frame, restbus_fault_t fault, uint32_t argument)
{
    if (check_played(frame) != RESTBUS_OK) {
        return check_played(frame);
    }
    const restbus_frame_info_t *info = &restbus_frames[frame];
    switch (fault) {
    case RESTBUS_FAULT_NONE:
    case RESTBUS_FAULT_STOP: return RESTBUS_OK;
    case RESTBUS_FAULT_FREEZE_COUNTER: return info->counter != RESTBUS_NO_SIGNAL ? RESTBUS_OK : RESTBUS_ERR_UNFIT;
    case RESTBUS_FAULT_CORRUPT_CHECKSUM: return info->checksum != RESTBUS_NO_SIGNAL ? RESTBUS_OK : RESTBUS_ERR_UNFIT;
    case RESTBUS_FAULT_SIZE:
        return argument <= (info->is_fd ? 64u : 8u) && restbus_wire_size((uint8_t)argument) == argument
                   ? RESTBUS_OK
                   : RESTBUS_ERR_VALUE;
    case RESTBUS_FAULT_CYCLE: return argument > 0u ? RESTBUS_OK : RESTBUS_ERR_VALUE;
    default: return RESTBUS_ERR_UNKNOWN;
    }
}

int restbus_inject(restbus_t *sim, restbus_frame_t frame, restbus_fault_t fault, uint32_t argument)
{
    const int status = restbus_check_fault(frame, fault, argument);
    if (status != RESTBUS_OK) {
        return status;
    }
    restbus_frame_state_t *state = &sim->frames[frame];
    if (fault == RESTBUS_FAULT_NONE) {
        state->has_new_cycle = state->has_new_cycle || has_fault(sim, frame, RESTBUS_FAULT_CYCLE);
        state->size = restbus_wire_size(restbus_frames[frame].size);
    } else if (fault == RESTBUS_FAULT_SIZE) {
        state->size = (uint8_t)argument;
    } else if (fault == RESTBUS_FAULT_CYCLE) {
        state->has_new_cycle = true;
        state->injected_cycle_ms = argument;
    }
    state->faults = (uint8_t)(fault == RESTBUS_FAULT_NONE ? 0u : state->faults | FAULT_BIT(fault));
    wake_after(sim, 0u);
    return RESTBUS_OK;
}
