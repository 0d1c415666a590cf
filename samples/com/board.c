/* The wiper on an ATmega2560. A timer interrupt stands in for the CAN controller, with the residual bus behind it. */
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <stdio.h>
#include <string.h>
#include <util/atomic.h>

#include "restbus.h"
#include "wiper.h"

#define END_MS 1600u

static restbus_t rest;
static volatile uint32_t clock_ms;
static restbus_message_t mailbox;
static volatile bool is_mailbox_full;

bool can_send(void *context, const com_message_t *message)
{
    (void)context;
    if (is_mailbox_full) {
        return false;
    }
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        mailbox.id = message->id;
        mailbox.size = message->size;
        memcpy(mailbox.data, message->data, sizeof mailbox.data);
        is_mailbox_full = true;
    }
    return true;
}

static bool arrive(void *context, const restbus_message_t *sent)
{
    com_message_t message = { .bus = COM_ON_BODY, .id = sent->id, .size = sent->size };
    memcpy(message.data, sent->data, sizeof message.data);
    com_enqueue(&wiper_com, &message);
    (void)context;
    return true;
}

static void play_scenario(uint32_t now)
{
    switch (now) {
    case 100: restbus_set(&rest, RESTBUS_SIGNAL_REST_LEVER_POSITION, 2); break;
    case 300: restbus_inject(&rest, RESTBUS_FRAME_REST_LEVER, RESTBUS_FAULT_STOP, 0); break;
    case 1100: restbus_inject(&rest, RESTBUS_FRAME_REST_LEVER, RESTBUS_FAULT_CORRUPT_CHECKSUM, 0); break;
    case 900:
    case 1300: restbus_inject(&rest, RESTBUS_FRAME_REST_LEVER, RESTBUS_FAULT_NONE, 0); break;
    }
}

ISR(TIMER1_COMPA_vect)
{
    const uint32_t now = ++clock_ms;
    if (is_mailbox_full) {
        restbus_receive(&rest, &mailbox, now);
        is_mailbox_full = false;
    }
    play_scenario(now);
    restbus_tick(&rest, now);
}

static int put(char c, FILE *stream)
{
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)c;
    return 0;
}

/* Prints what the rest of the bus has heard of the wiper, when that changes. */
static void report(uint32_t now)
{
    static rest_wiper_state_t shown;
    rest_wiper_state_t state;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        state = rest.values.rest_wiper_state;
    }
    if (state.trouble != shown.trouble || state.rate != shown.rate) {
        printf("%lu ms: trouble %s, rate %u\n", now, rest_wiper_state_trouble_to_string(state.trouble), state.rate / 2u);
        shown = state;
    }
}

int main(void)
{
    static FILE console = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
    stdout = &console;
    UCSR0B = _BV(TXEN0);

    const restbus_hooks_t hooks = { .send = arrive };
    restbus_init(&rest, &hooks, 0);
    wiper_start(0);

    OCR1A = 16000 - 1;
    TCCR1B = _BV(WGM12) | _BV(CS10);
    TIMSK1 = _BV(OCIE1A);
    sei();
    for (uint32_t now = 0; now < END_MS;) {
        wiper_run(now);
        report(now);
        ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
        {
            now = clock_ms;
        }
    }
    cli();

    uint32_t faults = 0;
    for (int event = 0; event < RESTBUS_EVENT_KINDS; event++) {
        faults += rest.statistics[RESTBUS_FRAME_REST_WIPER_STATE].events[event];
    }
    printf("%lu faults of the wiper, %lu overflows\n", faults, wiper_com.statistics[COM_ON_BODY].overflows);
    sleep_mode();
}
