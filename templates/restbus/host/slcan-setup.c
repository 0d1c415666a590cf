/* Sets up a serial port, and chooses the SLCAN commands for a bus's bit rates. */
#include "host.h"

#include <fcntl.h>
#include <termios.h>

static bool take_speed(port_t *port, speed_t *speed)
{
    static const struct {
        uint32_t baud;
        speed_t speed;
    } speeds[] = {
        { 9600, B9600 },
        { 19200, B19200 },
        { 38400, B38400 },
        { 57600, B57600 },
        { 115200, B115200 },
        { 230400, B230400 },
#if defined(B3000000)
        { 460800, B460800 },
        { 500000, B500000 },
        { 921600, B921600 },
        { 1000000, B1000000 },
        { 2000000, B2000000 },
        { 3000000, B3000000 },
#endif
    };
    char *sign = strrchr(port->name, '@');
    uint32_t baud = 115200;
    if (sign != NULL && parse_count(sign + 1, &baud)) {
        *sign = '\0';
    }
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        if (speeds[i].baud == baud) {
            *speed = speeds[i].speed;
            return true;
        }
    }
    return complain("a serial port cannot run at %" PRIu32 " baud; try 115200", baud);
}

bool open_serial_port(port_t *port)
{
    struct termios settings;
    speed_t speed = B115200;
    if (!take_speed(port, &speed)) {
        return false;
    }
    port->descriptor = open(port->name, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (port->descriptor < 0) {
        return complain("cannot open %s: %s; is the adapter plugged in, and may you use serial ports?", port->name,
                        strerror(errno));
    }
    if (tcgetattr(port->descriptor, &settings) < 0) {
        return complain("%s is not a serial port", port->name);
    }
    cfmakeraw(&settings);
    cfsetspeed(&settings, speed);
    settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CRTSCTS | CSTOPB);
    /* What arrived before this run is no sign of life. */
    if (tcsetattr(port->descriptor, TCSANOW, &settings) < 0 || tcflush(port->descriptor, TCIFLUSH) < 0) {
        return complain("cannot set up %s: %s", port->name, strerror(errno));
    }
    return true;
}

static const char *bitrate_command(const port_t *port)
{
    static const struct {
        uint32_t bitrate;
        const char *command;
    } agreed[] = {
        { 10000, "S0" },  { 20000, "S1" },  { 50000, "S2" },  { 100000, "S3" },
        { 125000, "S4" }, { 250000, "S5" }, { 500000, "S6" }, { 1000000, "S8" },
    };
    if (port->bitrate_command != NULL) {
        if (port->bitrate_command[0] == 's') {
            complain("using %s, which a CANable 2 ignores, staying at its previous rate", port->bitrate_command);
        }
        return port->bitrate_command;
    }
    for (size_t i = 0; i < COUNT_OF(agreed); i++) {
        if (agreed[i].bitrate == port->bitrate) {
            return agreed[i].command;
        }
    }
    if (port->bitrate == 750000u) {
        complain("using S7, which is 800000 bit/s on most adapters, 750000 on the first CANable, and about 1430000 on "
                 "a CANable 2; --bitrate 750000:S7 confirms it");
        return "S7";
    }
    complain("SLCAN adapters do not agree on a command for %" PRIu32 " bit/s, so give yours after the rate: "
             "--bitrate %s=800000:S7 for Lawicel's and most others, 750000:S7 for the first CANable, or 83333:S9 for "
             "any CANable; S7 is about 1430000 on a CANable 2",
             port->bitrate, restbus_buses[port->bus].name);
    return NULL;
}

size_t choose_slcan_commands(const port_t *port, const char *commands[MOST_SLCAN_COMMANDS])
{
    const uint32_t data_bitrate = restbus_buses[port->bus].data_bitrate;
    size_t count = 0;
    commands[count++] = "C";
    commands[count] = bitrate_command(port);
    if (commands[count++] == NULL) {
        return 0;
    }
    if (has_fd(port->bus) && data_bitrate != 2000000u && data_bitrate != 5000000u) {
        complain("SLCAN has the data bit rates 2000000 and 5000000; generate with one as the option dataBitrate");
        return 0;
    }
    if (has_fd(port->bus)) {
        commands[count++] = data_bitrate == 2000000u ? "Y2" : "Y5";
    }
    commands[count++] = "O";
    return count;
}
