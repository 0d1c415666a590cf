/* Runs the layer by lines of input, and ends each answer with a dot. Frames are numbers, and ids are extended above 7FF.
 *   t MS | r BUS ID#DATA | r BUS ID##DATA (CAN FD) | at MS (stamps the next r) | w FRAME SIZE HEX | g FRAME | s FRAME
 *   page PAGE | trigger FRAME | full 0|1 | mailboxes N (at each tick) | off BUS | restart 0|1 | stats BUS | counts BUS
 *   stop BUS | start BUS | watch BUS | unwatch BUS */
#include <stdio.h>
#include <string.h>

#include "com.h"

/* The test writes these two for its network, with the raw structs as bytes. */
static void write_frame(com_t *com, int frame, const uint8_t *bytes);
static size_t read_frame(const com_t *com, int frame, uint8_t *bytes);
#include "glue.h"

static com_t layer;
static int is_full, can_restart = 1, mailboxes = 9999, room;
static long long stamp = -1;
static const char *const words[] = { "never", "valid", "timed-out", "checksum", "count", "content" };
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
    if (is_full || room == 0) {
        return false;
    }
    room--;
    printf("sent %d %x#", message->bus, (unsigned)message->id);
    print_bytes(message->data, message->size);
    return true;
}

static void after_receive(void *context, com_t *com, com_frame_t frame)
{
    (void)context;
    printf("got %d %u %u ", frame, com_source(com, frame), com_size(com, frame));
    print_bytes(bytes, read_frame(com, frame, bytes));
}

static void on_status(void *context, com_t *com, com_frame_t frame, com_status_t status)
{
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
        room = mailboxes;
        printf("wait %u\n", (unsigned)com_tick(&layer, a));
    } else if (sscanf(line, "r %u %x#%n", &a, &b, &at) == 2) {
        com_message_t message = { .bus = (com_bus_t)a, .id = b, .is_extended = b > 0x7FF };
        message.is_fd = line[at] == '#';
        message.size = (uint8_t)parse_bytes(&line[at + message.is_fd], message.data);
        printf("queued %d\n", stamp < 0 ? com_enqueue(&layer, &message) : com_enqueue_at(&layer, &message, (uint32_t)stamp));
        stamp = -1;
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
    } else if (sscanf(line, "counts %u", &a) == 1) {
        printf("counts %u %u\n", layer.statistics[a].strays, layer.statistics[a].expired);
    } else if (sscanf(line, "s %u", &a) == 1) {
        printf("is %s\n", words[com_status(&layer, (com_frame_t)a)]);
    } else if (sscanf(line, "page %u", &a) == 1) {
        printf("is %s\n", words[com_page_status(&layer, (com_page_t)a)]);
    } else if (sscanf(line, "trigger %u", &a) == 1) {
        com_trigger(&layer, (com_frame_t)a);
    } else if (sscanf(line, "stop %u", &a) == 1 || sscanf(line, "start %u", &a) == 1) {
        (line[2] == 'o' ? com_stop : com_start)(&layer, (com_bus_t)a);
    } else if (sscanf(line, "watch %u", &a) == 1 || sscanf(line, "unwatch %u", &a) == 1) {
        (line[0] == 'w' ? com_watch : com_unwatch)(&layer, (com_bus_t)a);
    } else if (sscanf(line, "full %d", &is_full) != 1 && sscanf(line, "restart %d", &can_restart) != 1 &&
               sscanf(line, "mailboxes %d", &mailboxes) != 1 && sscanf(line, "at %lld", &stamp) != 1) {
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
