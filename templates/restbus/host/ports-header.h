/* The transports, and the frames on their way through them. A part of host.h. */
#ifndef DBCGEN_RESTBUS_PORTS_H
#define DBCGEN_RESTBUS_PORTS_H

/* Any frame on a bus, which may be longer than those of the simulation. */
typedef struct {
    restbus_message_t head; /* Its `data` is not used. */
    uint8_t data[MOST_BYTES];
    bool is_remote;
    /* It has waited for so many microseconds at least, and at most. A driver's stamp makes them equal. */
    uint64_t least_wait;
    uint64_t most_wait;
} wire_frame_t;

typedef struct port port_t;

/* `open` fails with a message. The others call end_run if the port is lost. */
typedef struct {
    bool (*open)(port_t *port);
    bool (*send)(port_t *port, const restbus_message_t *message);
    bool (*receive)(port_t *port); /* Reads once. False if nothing was waiting. */
    void (*close)(port_t *port);
    bool (*flush)(port_t *port); /* Only for one that leaves something unwritten. */
} transport_t;

struct port {
    const transport_t *transport;
    restbus_bus_t bus;
    char *name;
    const char *channel; /* Its name in the replayed log. */
    int descriptor;
    uint32_t bitrate;
    const char *bitrate_command; /* For SLCAN, if the user gave one. */
    bool is_paced;
    bool has_unwritten;
    bool was_full;
    bool has_sent;
    bool is_off;
    uint64_t full_since;
    uint64_t full_until; /* The last refusal. There is none while frames are stopped. */
    uint64_t empty_at;   /* When it was last known to have nothing for us. */
    uint32_t raw_frames;
    uint32_t error_frames;
    uint32_t bus_offs;
};

extern const transport_t socketcan_transport;
extern const transport_t slcan_transport;
extern const transport_t virtual_transport;

#define SLCAN_LINE_ROOM 160u
#define MOST_SLCAN_COMMANDS 4u

bool open_serial_port(port_t *port);
/* Those that close the channel, set it up and open it. Gives their number, or 0 with a message. */
size_t choose_slcan_commands(const port_t *port, const char *commands[MOST_SLCAN_COMMANDS]);
void spell_slcan_frame(char text[SLCAN_LINE_ROOM], const restbus_message_t *message);
bool parse_slcan_frame(const char *text, wire_frame_t *frame);

void start_pace(port_t *port);
bool pace_has_room(const port_t *port);
/* Only after pace_has_room has said yes. */
void pace_sent(const port_t *port, const restbus_message_t *message);
void pace_heard(const port_t *port, const restbus_message_t *message);
/* Until the adapter has sent all that it was given. */
uint64_t pace_time_left(const port_t *port);

/* ---- Traffic ---- */

/* The flag of an error frame's id, and its class for bus-off, as SocketCAN and candump have them. */
#define ERROR_FRAME_FLAG 0x20000000u
#define ERROR_CLASS_BUS_OFF 0x40u

/* False if the port has no room. */
bool transmit(const restbus_message_t *message);
/* Sets the waits of a frame that has just been read, and takes it. `age` is by its driver's stamp, or NEVER. */
void take_from_port(const port_t *port, wire_frame_t *frame, uint64_t age);
void take_frame(const wire_frame_t *frame);
bool plays_fd(restbus_bus_t bus);
bool has_fd(restbus_bus_t bus);
/* Fails the run if its frames have stopped going out. */
void check_traffic(const port_t *port);

#endif
