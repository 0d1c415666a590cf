/* The command line. */
#include "host.h"

#include <fcntl.h>
#include <sys/stat.h>

/* Takes BUS= off the front of `*text`. */
static port_t *port_named_in(char **text)
{
    char *sign = strchr(*text, '=');
    if (sign == NULL && RESTBUS_BUS_COUNT == 1) {
        return &host.ports[0];
    }
    for (int bus = 0; sign != NULL && bus < RESTBUS_BUS_COUNT; bus++) {
        const char *name = restbus_buses[bus].name;
        if (strlen(name) == (size_t)(sign - *text) && strncmp(name, *text, strlen(name)) == 0) {
            *text = sign + 1;
            return &host.ports[bus];
        }
    }
    complain("'%s' does not begin with a bus, as in %s=...; --help lists them", *text, restbus_buses[0].name);
    return NULL;
}

static bool set_transport(char *text, const transport_t *transport)
{
    port_t *port = port_named_in(&text);
    if (port != NULL && port->transport != NULL) {
        return complain("bus %s has two transports", restbus_buses[port->bus].name);
    }
    if (port != NULL) {
        port->transport = transport;
        port->name = text;
    }
    return port != NULL;
}

static bool take_socketcan(char *value)
{
    return set_transport(value, &socketcan_transport);
}

static bool take_slcan(char *value)
{
    return set_transport(value, &slcan_transport);
}

static bool take_bitrate(char *value)
{
    port_t *port = port_named_in(&value);
    char *colon = strchr(value, ':');
    if (port == NULL) {
        return false;
    }
    if (colon != NULL) {
        *colon = '\0';
        const char *command = port->bitrate_command = colon + 1;
        const size_t digits =
            command[0] == 'S' || command[0] == 's' ? strspn(command + 1, "0123456789ABCDEFabcdef") : 0u;
        if (digits == 0u || digits > 16u || command[digits + 1u] != '\0') {
            return complain("after the bit rate, expected an SLCAN command such as S7, not '%s'", command);
        }
    }
    return (parse_count(value, &port->bitrate) && port->bitrate > 0u) ||
           complain("--bitrate needs bits per second, such as 250000, not '%s'", value);
}

static bool take_channel(char *value)
{
    port_t *port = port_named_in(&value);
    if (port == NULL) {
        return false;
    }
    for (const port_t *other = host.ports; other < host.ports + RESTBUS_BUS_COUNT; other++) {
        if (other->channel != NULL && (other == port || strcmp(other->channel, value) == 0)) {
            return complain("--channel has given %s to bus %s already", other->channel, restbus_buses[other->bus].name);
        }
    }
    port->channel = value;
    return true;
}

static bool take_duration(char *value)
{
    return parse_seconds(value, &host.duration) || complain("--duration needs seconds, such as 2.5, not '%s'", value);
}

/* Each has a function that takes its value, or names a file. */
static const struct flag {
    const char *name;
    bool (*take)(char *value);
    const char **path;
} flags[] = {
    { "--socketcan", take_socketcan, NULL }, { "--slcan", take_slcan, NULL },
    { "--bitrate", take_bitrate, NULL },     { "--channel", take_channel, NULL },
    { "--duration", take_duration, NULL },   { "--scenario", NULL, &host.scenario },
    { "--replay", NULL, &host.replay },      { "--log", NULL, &host.log },
    { "--junit", NULL, &host.junit },
};

static bool take_flag(const char *name, char *value)
{
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (strcmp(name, flag->name) != 0) {
            continue;
        }
        if (value == NULL) {
            return complain("%s needs a value", name);
        }
        if (flag->take != NULL) {
            return flag->take(value);
        }
        if (*flag->path != NULL) {
            return complain("%s is given twice, but takes one file", name);
        }
        *flag->path = value;
        return true;
    }
    return complain("unknown flag '%s'; --help lists them", name);
}

static bool check_apart(const char *output, const char *other)
{
    struct stat a;
    struct stat b;
    const bool is_same = output != NULL && other != NULL &&
                         (stat(output, &a) == 0 && stat(other, &b) == 0
                              ? S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino
                              : strcmp(output, other) == 0);
    return !is_same || complain("%s is named twice, and would be overwritten", output);
}

static bool check_settings(void)
{
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        const char *name = restbus_buses[bus].name;
        port_t *port = &host.ports[bus];
        if (host.is_virtual && port->transport != NULL) {
            return complain("--virtual cannot be mixed with a real transport");
        }
        if (port->channel != NULL && host.replay == NULL) {
            return complain("--channel needs --replay");
        }
        if (port->bitrate_command != NULL && port->transport != &slcan_transport) {
            return complain("%s is a command for SLCAN, which bus %s does not use", port->bitrate_command, name);
        }
        if (host.is_virtual) {
            port->transport = &virtual_transport;
        } else if (port->transport == NULL) {
            return complain("bus %s has no transport; give --socketcan %s=can0, --slcan %s=PORT or --virtual", name,
                            name, name);
        }
    }
    if (host.replay != NULL && !host.is_virtual) {
        return complain("--replay needs --virtual");
    }
    if (host.is_virtual && host.duration == NEVER && host.scenario == NULL && host.replay == NULL) {
        return complain("--virtual needs an end: give --duration, --scenario or --replay");
    }
    return check_apart(host.log, host.scenario) && check_apart(host.log, host.replay) &&
           check_apart(host.log, host.junit) && check_apart(host.junit, host.scenario) &&
           check_apart(host.junit, host.replay);
}

bool read_arguments(int count, char **arguments)
{
    /* If standard input is closed, a port would get its number and be read for commands. */
    if (fcntl(STDIN_FILENO, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) {
        return complain("standard input is closed");
    }
    host.has_input = true;
    host.duration = NEVER;
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        host.ports[bus].bus = (restbus_bus_t)bus;
        host.ports[bus].bitrate = restbus_buses[bus].bitrate;
        host.ports[bus].full_since = NEVER;
    }
    for (int i = 1; i < count; i++) {
        const char *flag = arguments[i];
        char *sign = strchr(arguments[i], '=');
        if (strcmp(flag, "--help") == 0 || strcmp(flag, "-h") == 0) {
            print_help();
            exit(0);
        }
        if (strcmp(flag, "--virtual") == 0) {
            host.is_virtual = true;
            continue;
        }
        if (sign != NULL) {
            *sign = '\0';
        }
        if (!take_flag(flag, sign != NULL ? sign + 1 : arguments[++i])) {
            return false;
        }
    }
    return check_settings();
}
