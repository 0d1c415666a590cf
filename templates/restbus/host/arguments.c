/* The command line. */
#include "host.h"

#include <sys/stat.h>

#define LONGEST_RUN_US (UINT64_C(1000000000) * US_PER_S)

/* Takes BUS= off the front of `*text`. A bus's name may have that sign too, so the longest wins. */
static port_t *port_named_in(char **text)
{
    port_t *port = NULL;
    size_t taken = 0;
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        const size_t length = strlen(restbus_buses[bus].name);
        if (length >= taken && strncmp(restbus_buses[bus].name, *text, length) == 0 && (*text)[length] == '=') {
            port = &host.ports[bus];
            taken = length + 1u;
        }
    }
    if (RESTBUS_BUS_COUNT == 1 && strchr(*text, '=') == NULL) {
        return &host.ports[0];
    }
    if (port == NULL) {
        complain("'%s' does not begin with a bus, as in %s=...; --help lists them", *text, restbus_buses[0].name);
    }
    *text += taken;
    return port;
}

static void note_repetition(const char *flag, bool is_repeated)
{
    if (is_repeated) {
        complain("%s is given twice, and the last one counts", flag);
    }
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
    static bool is_given[RESTBUS_BUS_COUNT];
    port_t *port = port_named_in(&value);
    char *colon = strchr(value, ':');
    if (port == NULL) {
        return false;
    }
    note_repetition("--bitrate", is_given[port->bus]);
    is_given[port->bus] = true;
    port->bitrate_command = NULL;
    if (colon != NULL) {
        *colon = '\0';
        const char *command = port->bitrate_command = colon + 1;
        const size_t digits = command[0] == 'S' || command[0] == 's' ? strspn(command + 1, HEX_DIGITS) : 0u;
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

static bool take_seconds(const char *flag, const char *value, uint64_t *time)
{
    note_repetition(flag, *time != NEVER);
    return parse_decimal_seconds(value, "", LONGEST_RUN_US, time) ||
           complain("%s needs seconds, such as 2.5, not '%s'", flag, value);
}

static bool take_duration(char *value)
{
    return take_seconds("--duration", value, &host.duration);
}

static bool take_replay_at(char *value)
{
    return take_seconds("--replay-at", value, &host.replay_at);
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
    { "--junit", NULL, &host.junit },        { "--replay-at", take_replay_at, NULL },
};

static bool is_flag(const char *argument, const char *name)
{
    return strcspn(argument, "=") == strlen(name) && strncmp(argument, name, strlen(name)) == 0;
}

/* It follows an equals sign, or is the next argument. */
static char *value_of(char *const *argument)
{
    char *sign = strchr(argument[0], '=');
    return sign != NULL ? sign + 1 : argument[1];
}

static bool take_flag(const char *argument, char *value)
{
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        const char *name = flag->name;
        if (!is_flag(argument, name)) {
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
    return complain("unknown flag '%s'; --help lists them", argument);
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

bool check_files_apart(void)
{
    return check_apart(host.log, host.scenario) && check_apart(host.log, host.replay) &&
           check_apart(host.log, host.junit) && check_apart(host.junit, host.scenario) &&
           check_apart(host.junit, host.replay);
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
    if (host.replay_at != NEVER && host.replay == NULL) {
        return complain("--replay-at needs --replay");
    }
    if (host.is_virtual && host.duration == NEVER && host.scenario == NULL && host.replay == NULL) {
        return complain("--virtual needs an end: give --duration, --scenario or --replay");
    }
    return check_files_apart();
}

static bool take_flags(int count, char **arguments)
{
    for (int i = 1; i < count; i++) {
        const char *flag = arguments[i];
        if (strcmp(flag, "--help") == 0 || strcmp(flag, "-h") == 0) {
            print_help();
            exit(0);
        }
        if (strcmp(flag, "--virtual") == 0) {
            host.is_virtual = true;
            continue;
        }
        if (!take_flag(flag, value_of(arguments + i))) {
            return false;
        }
        i += strchr(flag, '=') == NULL ? 1 : 0;
    }
    return true;
}

bool read_arguments(int count, char **arguments)
{
    host.has_input = true;
    host.duration = host.replay_at = NEVER;
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        host.ports[bus].bus = (restbus_bus_t)bus;
        host.ports[bus].bitrate = restbus_buses[bus].bitrate;
        host.ports[bus].full_since = NEVER;
    }
    if (take_flags(count, arguments) && check_settings()) {
        return true;
    }
    /* An earlier run's report must not be taken for this one's, wherever the mistake is. */
    for (int i = 1; i < count; i++) {
        if (is_flag(arguments[i], "--junit") && value_of(arguments + i) != NULL) {
            withdraw_junit(value_of(arguments + i));
        }
    }
    return false;
}
