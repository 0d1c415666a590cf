/* Runs the layer by lines of input, and ends each answer with a dot. Frames are numbers, and ids are extended above 7FF.
 *   t MS | r BUS ID#DATA | w FRAME SIZE HEX | g FRAME | full 0|1 | off BUS | restart 0|1 | stats BUS */
#include <stdio.h>
#include <string.h>

#include "com.h"

/* The test writes these two for its network, with the raw structs as bytes. */
static void write_frame(com_t *com, int frame, const uint8_t *bytes);
static size_t read_frame(const com_t *com, int frame, uint8_t *bytes);
#include "glue.h"

static com_t layer;
static int is_full, can_restart = 1;
static char line[8000];
static uint8_t bytes[4000];

static void print_bytes(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        printf("%02x", data[i]);
    }
    putchar('\n');
}

static size_t parse_bytes(const char *text, uint8_t *data)
{
    size_t size = 0;
    while (sscanf(&text[2 * size], "%2hhx", &data[size]) == 1) {
        size++;
    }
    return size;
}

static bool send(void *context, const com_message_t *message)
{
    (void)context;
    if (!is_full) {
        printf("sent %d %x#", message->bus, (unsigned)message->id);
        print_bytes(message->data, message->size);
    }
    return !is_full;
}

static void after_receive(void *context, com_t *com, com_frame_t frame)
{
    (void)context;
    printf("got %d %u %u ", frame, com_source(com, frame), com_size(com, frame));
    print_bytes(bytes, read_frame(com, frame, bytes));
}

static void on_status(void *context, com_t *com, com_frame_t frame, com_status_t status)
{
    static const char *const words[] = { "never", "valid", "timed-out", "checksum", "count", "content" };
    (void)context, (void)com;
    printf("status %d %s\n", frame, words[status]);
}

static bool restart(void *context, com_bus_t bus)
{
    (void)context;
    printf("restart %d\n", bus);
    return can_restart;
}

static void obey(void)
{
    unsigned a, b;
    int at;
    if (sscanf(line, "t %u", &a) == 1) {
        printf("wait %u\n", (unsigned)com_tick(&layer, a));
    } else if (sscanf(line, "r %u %x#%n", &a, &b, &at) == 2) {
        com_message_t message = { .bus = (com_bus_t)a, .id = b, .is_extended = b > 0x7FF };
        message.size = (uint8_t)parse_bytes(&line[at], message.data);
        printf("queued %d\n", com_enqueue(&layer, &message));
    } else if (sscanf(line, "w %u %u %n", &a, &b, &at) == 2) {
        memset(bytes, 0, sizeof bytes);
        parse_bytes(&line[at], bytes);
        write_frame(&layer, (int)a, bytes);
        (void)com_set_size(&layer, (com_frame_t)a, (uint16_t)b);
    } else if (sscanf(line, "g %u", &a) == 1) {
        printf("values ");
        print_bytes(bytes, read_frame(&layer, (int)a, bytes));
    } else if (sscanf(line, "off %u", &a) == 1) {
        com_report_bus_off(&layer, (com_bus_t)a);
    } else if (sscanf(line, "stats %u", &a) == 1) {
        const com_statistics_t *s = &layer.statistics[a];
        printf("stats %u %u %u %u %u\n", s->sent, s->missed, s->overflows, s->bus_offs, s->failed_transfers);
    } else if (sscanf(line, "full %d", &is_full) != 1 && sscanf(line, "restart %d", &can_restart) != 1) {
        printf("unknown %s", line);
    }
}

int main(void)
{
    const com_hooks_t hooks = { send, NULL, after_receive, on_status, restart, NULL };
    com_init(&layer, &hooks, 0);
    while (fgets(line, sizeof line, stdin) != NULL) {
        obey();
        puts(".");
        fflush(stdout);
    }
    return 0;
}
