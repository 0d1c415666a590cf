/* One thread is the interrupt, and repeats each message until the queue takes it. */
#include <pthread.h>
#include <sched.h>
#include <stdio.h>

#include "com.h"

#define MESSAGES 20000u

static com_t layer;
static unsigned refused, received, in_order;

static void *interrupt(void *unused)
{
    for (unsigned count = 0; count < MESSAGES; count++) {
        const com_message_t message = { .bus = COM_ON_A, .id = A_PLAIN_ID, .size = 2, .data = { 0, (uint8_t)count } };
        while (!com_enqueue(&layer, &message)) {
            refused++;
            sched_yield();
        }
        if (count % 1000 == 0) {
            com_report_bus_off(&layer, COM_ON_A);
        }
    }
    return unused;
}

static bool send(void *context, const com_message_t *message)
{
    return true;
}

static void after_receive(void *context, com_t *com, com_frame_t frame)
{
    a_plain_t plain;
    in_order += com_read_a_plain(com, &plain) == COM_VALID && plain.value == (uint8_t)received;
    received++;
}

int main(void)
{
    const com_hooks_t hooks = { .send = send, .after_receive = after_receive };
    pthread_t thread;
    com_init(&layer, &hooks, 0);
    pthread_create(&thread, NULL, interrupt, NULL);
    while (received < MESSAGES) {
        com_tick(&layer, 0);
        sched_yield();
    }
    pthread_join(thread, NULL);
    com_tick(&layer, 0);
    const com_statistics_t *statistics = &layer.statistics[COM_ON_A];
    printf("%u in order, overflows %s, bus-offs %s\n", in_order, statistics->overflows == refused ? "counted" : "lost",
           statistics->bus_offs == 1 ? "counted" : "lost");
    return 0;
}
