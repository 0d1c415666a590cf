/* An SLCAN adapter. Most answer a command with a return, or with a bell if they refuse it; some never answer. */
#include "host.h"

#include <poll.h>
#include <termios.h>

#define FIRST_PATIENCE_MS 100
#define PATIENCE_MS 1000
#define CLOSING_PATIENCE_MS 200
#define SHORTEST_FRAME_LINE 5u
#define MOST_BYTES_BEFORE_ANSWER 65536

static struct adapter {
    char incoming[SLCAN_LINE_ROOM];
    size_t incoming_length;
    /* What the port has yet to take. The frames of one moment go in one write, so that none waits for another. */
    char outgoing[2048];
    size_t outgoing_length;
    const char *commands[MOST_SLCAN_COMMANDS];
    size_t command_count;
    size_t answers;
    bool is_closed; /* The time for an answer to the first command is over. */
    bool has_late_bell;
    bool is_open;
    unsigned refused_frames;
    unsigned torn_lines;
} adapters[RESTBUS_BUS_COUNT];

static void check_loss(const port_t *port, ssize_t count)
{
    if (!host.is_over && (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))) {
        end_run(EXIT_TRANSPORT, "lost the adapter at %s: %s", port->name,
                count == 0 ? "it was unplugged or closed" : strerror(errno));
    }
}

static bool flush(port_t *port)
{
    struct adapter *adapter = &adapters[port->bus];
    if (adapter->outgoing_length > 0u) {
        const ssize_t count = write(port->descriptor, adapter->outgoing, adapter->outgoing_length);
        if (count < 0) {
            check_loss(port, count);
        } else {
            adapter->outgoing_length -= (size_t)count;
            memmove(adapter->outgoing, adapter->outgoing + count, adapter->outgoing_length);
        }
    }
    port->has_unwritten = adapter->outgoing_length > 0u;
    return !port->has_unwritten;
}

static bool queue_line(port_t *port, const char *text)
{
    struct adapter *adapter = &adapters[port->bus];
    const size_t length = strlen(text);
    if (adapter->outgoing_length + length >= sizeof adapter->outgoing && !flush(port)) {
        return false;
    }
    memcpy(adapter->outgoing + adapter->outgoing_length, text, length);
    adapter->outgoing_length += length;
    adapter->outgoing[adapter->outgoing_length++] = '\r';
    port->has_unwritten = true;
    return true;
}

static bool write_line(port_t *port, const char *text)
{
    return queue_line(port, text) && flush(port);
}

static void take_answer(const port_t *port, bool is_bell)
{
    struct adapter *adapter = &adapters[port->bus];
    const size_t index = adapter->answers++;
    if (!is_bell) {
        return;
    }
    if (index == 0u) {
        /* To the first command, a bell only says that the channel was closed already. */
        adapter->has_late_bell = adapter->is_closed;
    } else if (index < adapter->command_count) {
        const char letter = adapter->commands[index][0];
        end_run(EXIT_TRANSPORT, "the adapter at %s refuses to %s (%s)", port->name,
                letter == 'O'   ? "open"
                : letter == 'Y' ? "use CAN FD"
                                : "set the bit rate",
                adapter->commands[index]);
    } else if (adapter->refused_frames++ == 0u) {
        complain("the adapter at %s refuses frames, which fails the run; its queue may be full because no device "
                 "answers, or it may lack CAN FD",
                 port->name);
        raise_status(EXIT_TRANSPORT);
    }
}

static void take_byte(const port_t *port, char byte)
{
    struct adapter *adapter = &adapters[port->bus];
    wire_frame_t frame = { .head.bus = port->bus };
    const size_t length = adapter->incoming_length;
    if (byte != '\r' && byte != '\n' && byte != '\a') {
        /* Noise must not cut the line short. */
        adapter->incoming[length] = byte != '\0' ? byte : '?';
        adapter->incoming_length += length + 1u < SLCAN_LINE_ROOM ? 1u : 0u;
        return;
    }
    adapter->incoming[length] = '\0';
    adapter->incoming_length = 0;
    if (length == 0u) {
        if (byte != '\n') {
            take_answer(port, byte == '\a');
        }
    } else if (!adapter->is_open) {
        if (byte == '\a') {
            take_answer(port, true);
        }
    } else if (byte != '\a' && parse_slcan_frame(adapter->incoming, &frame)) {
        pace_heard(port, &frame.head);
        take_from_port(port, &frame, NEVER);
    } else if (length >= SHORTEST_FRAME_LINE || strchr("tTdDbB", adapter->incoming[0]) != NULL) {
        adapter->torn_lines++;
    }
}

/* Reads byte by byte, so that the frames behind the last answer are left for the run. */
static void await_answers(const port_t *port, size_t count, int patience_ms)
{
    struct pollfd input = { port->descriptor, POLLIN, 0 };
    char byte;
    for (int i = 0; i < MOST_BYTES_BEFORE_ANSWER && adapters[port->bus].answers < count; i++) {
        /* Other traffic uses up the patience too. */
        if (patience_ms <= 0 || poll(&input, 1, patience_ms) <= 0 || read(port->descriptor, &byte, 1) != 1) {
            return;
        }
        patience_ms = byte == '\r' ? patience_ms / 2 : patience_ms;
        take_byte(port, byte);
    }
}

static bool open_port(port_t *port)
{
    struct adapter *adapter = &adapters[port->bus];
    start_pace(port);
    adapter->command_count = choose_slcan_commands(port, adapter->commands);
    if (adapter->command_count == 0u || !open_serial_port(port)) {
        return false;
    }
    for (size_t i = 0; i < adapter->command_count && !host.is_over; i++) {
        if (!write_line(port, adapter->commands[i])) {
            return complain("the adapter at %s takes no commands", port->name);
        }
        /* A channel must not be opened at a wrong bit rate. The run reads answers that come later. */
        if (adapter->answers == i) {
            await_answers(port, i + 1u, i == 0u ? FIRST_PATIENCE_MS : PATIENCE_MS);
        }
        adapter->is_closed = true;
    }
    adapter->is_open = true;
    return !host.is_over;
}

static bool send_line(port_t *port, const restbus_message_t *message)
{
    char text[SLCAN_LINE_ROOM];
    spell_slcan_frame(text, message);
    if (!queue_line(port, text)) {
        return false;
    }
    pace_sent(port, message);
    return true;
}

static bool receive_lines(port_t *port)
{
    char chunk[4096];
    const ssize_t count = read(port->descriptor, chunk, sizeof chunk);
    check_loss(port, count);
    for (ssize_t i = 0; i < count; i++) {
        take_byte(port, chunk[i]);
    }
    return count > 0;
}

static void close_port(port_t *port)
{
    struct adapter *adapter = &adapters[port->bus];
    struct pollfd room = { port->descriptor, POLLOUT, 0 };
    host.is_over = true;
    adapter->is_open = false;
    if (host.status != EXIT_TRANSPORT) {
        await_answers(port, adapter->command_count, FIRST_PATIENCE_MS);
        /* Closing the channel would drop what is still in the adapter. */
        poll(NULL, 0, (int)earlier((pace_time_left(port) + 999u) / 1000u, CLOSING_PATIENCE_MS));
    }
    /* An adapter that is silent but for refusals cannot have meant the first command, which it would have done at once.
     */
    if (adapter->has_late_bell && adapter->answers == 1u) {
        end_run(EXIT_TRANSPORT, "the adapter at %s has refused its bit rate, to open, or a frame", port->name);
    }
    if (adapter->torn_lines > 0u) {
        complain("%u frames from %s were damaged on the serial line, so a lost count may not be the device's",
                 adapter->torn_lines, port->name);
    }
    if (poll(&room, 1, CLOSING_PATIENCE_MS) <= 0 || !write_line(port, "C")) {
        /* Closing would wait for a port that takes nothing. */
        tcflush(port->descriptor, TCOFLUSH);
    }
    close(port->descriptor);
}

const transport_t slcan_transport = { open_port, send_line, receive_lines, close_port, flush };
