/* Signals that move by themselves. Each step is a write, as by `set`. The arithmetic is the same on every host. */
#include "scenario.h"

#define PI 3.141592653589793
#define FINE_STEP_US 1000u
/* For a signal whose every change sends its frame. */
#define COARSE_STEP_US 10000u

typedef struct {
    restbus_signal_t signal;
    verb_t shape;
    double from;
    double to;
    uint64_t start;
    uint64_t span;
    uint64_t step;
    uint64_t due;
    uint64_t state;
} wave_t;

static wave_t waves[RESTBUS_SIGNAL_ROOM];
static size_t count;

/* Of a part of a full turn, by its series, so that the program needs no mathematics library. */
static double sine(double turn)
{
    const double angle = 2 * PI * (turn < 0.25 ? turn : turn < 0.75 ? 0.5 - turn : turn - 1);
    double sum = 0;
    double term = angle;
    for (int power = 1; power < 23; power += 2) {
        sum += term;
        term *= -angle * angle / ((power + 1) * (power + 2));
    }
    return sum;
}

/* From 0 up to but not including 1, by SplitMix64. */
static double next_random(uint64_t *state)
{
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

/* How far the value now is on the way from one end to the other. */
static double share_of(wave_t *wave)
{
    const uint64_t passed = host.time - wave->start;
    if (wave->shape == DO_RAMP) {
        return (double)passed / (double)wave->span;
    }
    if (wave->shape == DO_SINE) {
        return (1 + sine((double)(passed % wave->span) / (double)wave->span)) / 2;
    }
    /* Reaching half a raw step beyond the ends makes them as likely as any other value. */
    const signal_text_t *text = &signal_texts[wave->signal];
    const double steps = text->kind == KIND_FLOAT || text->factor == 0 ? 0 : (wave->to - wave->from) / text->factor;
    const double margin = steps == 0 ? 0 : 0.5 / (steps < 0 ? -steps : steps);
    return next_random(&wave->state) * (1 + 2 * margin) - margin;
}

/* False when it has ended. */
static bool take_step(wave_t *wave)
{
    const double share = share_of(wave);
    const uint64_t end = wave->shape == DO_RAMP ? wave->start + wave->span : NEVER;
    const double between = wave->from + share * (wave->to - wave->from);
    restbus_set(&host.sim, wave->signal, share <= 0 ? wave->from : share >= 1 ? wave->to : between);
    wave->due = earlier(host.time + wave->step - (host.time - wave->start) % wave->step, end);
    return host.time < end;
}

void start_wave(const command_t *command, const target_t *target)
{
    const bool sends = restbus_signals[target->signal].on_change > 0u || restbus_signals[target->signal].on_write > 0u;
    wave_t *wave = &waves[count++];
    *wave = (wave_t){
        .signal = target->signal,
        .shape = command->verb,
        .from = target->values[0].physical,
        .to = target->values[1].physical,
        .start = host.time,
        .span = command->span,
        .step = command->step > 0u ? command->step
                : sends            ? COARSE_STEP_US
                                   : FINE_STEP_US,
        .state = command->argument,
    };
    /* Signals with one seed must not move together. */
    for (const char *letter = signal_texts[target->signal].name; *letter != '\0'; letter++) {
        wave->state = wave->state * 131u + (unsigned char)*letter;
    }
    take_step(wave);
}

void stop_wave(restbus_signal_t signal)
{
    for (size_t i = count; i-- > 0u;) {
        if (waves[i].signal == signal) {
            waves[i] = waves[--count];
        }
    }
}

void run_waves(void)
{
    for (size_t i = count; i-- > 0u;) {
        if (waves[i].due <= host.time && !take_step(&waves[i])) {
            waves[i] = waves[--count];
        }
    }
}

uint64_t next_wave_step(void)
{
    uint64_t next = NEVER;
    for (size_t i = 0; i < count; i++) {
        next = earlier(next, waves[i].due);
    }
    return next;
}

uint64_t end_of_ramps(void)
{
    uint64_t end = 0;
    for (size_t i = 0; i < count; i++) {
        end = waves[i].shape == DO_RAMP ? later(end, waves[i].start + waves[i].span) : end;
    }
    return end > 0u ? end : NEVER;
}
