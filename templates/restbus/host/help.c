/* The text of --help. */
#include "host.h"

static const char flags[] = "Usage: restbus TRANSPORT... [--duration SECONDS] [--scenario FILE]\n"
                            "\n"
                            "  --socketcan BUS=INTERFACE  Use a SocketCAN interface\n"
                            "  --slcan BUS=PORT[@BAUD]    Use an SLCAN adapter on a serial port (115200 baud)\n"
                            "  --bitrate BUS=BITS[:CODE]  The bus's bit rate, if not the DBC's, and the SLCAN\n"
                            "                             command for it where adapters differ, as in 800000:S7\n"
                            "  --virtual                  Run in simulated time, and print candump -L lines\n"
                            "  --replay FILE              With --virtual: a candump -L or ASC log as the device\n"
                            "  --replay-at SECONDS        When that log's first frame comes\n"
                            "  --channel BUS=NAME         The interface or channel of that log that is this bus\n"
                            "  --duration SECONDS         End after this time\n"
                            "  --scenario FILE            Read commands from a file, as well as from standard input\n"
                            "  --log FILE                 Write all frames, sent and received, as candump -L does\n"
                            "  --junit FILE               Write the verdicts as a JUnit report\n"
                            "\n"
                            "BUS= may be left out if there is one bus.\n";

static const char commands[] =
    "A command may follow a time in seconds: 1.5 from the start, or +0.5 from the line before.\n"
    "\n"
    "  set SIGNAL VALUE           A number, a label, raw=NUMBER, or auto to undo it for a\n"
    "                             multiplexer, counter or checksum\n"
    "  ramp SIGNAL FROM TO SECONDS [every SECONDS]\n"
    "  sine SIGNAL LOW HIGH PERIOD [every SECONDS]\n"
    "  random SIGNAL LOW HIGH [seed NUMBER] [every SECONDS]\n"
    "  get SIGNAL\n"
    "  send FRAME\n"
    "  send [BUS] ID#DATA         Any frame, such as 7DF#020100\n"
    "  fault FRAME stop|counter|checksum|size BYTES|cycle MS|none\n"
    "  stop|start [FRAME|NODE]    Of the played frames; all unless named\n"
    "  unwatch [FRAME]            No events from now on\n"
    "  watch [FRAME]              Judge anew: earlier events no longer count\n"
    "  statistics [FRAME]\n"
    "  expect CONDITION [within SECONDS] [for SECONDS]\n"
    "  wait CONDITION [within SECONDS] [for SECONDS]\n"
    "                             The same, but later lines wait for it; within 10 unless given\n"
    "  quit\n"
    "\n"
    "The conditions:\n"
    "\n"
    "  [new] SIGNAL ==|!=|<|<=|>|>= VALUE\n"
    "                             With new, only a message after the line's start counts\n"
    "  healthy [FRAME]            Alive, and no event since the last watch\n"
    "  silent [FRAME|strays]      No message since the line's start; give it for SECONDS\n"
    "\n"
    "Exit code: 0 done, 1 the test failed, 2 bad input, 3 a transport failed.\n";

void print_help(void)
{
    printf("%s%s", flags, commands);
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        printf("%s%s", bus == 0 ? "Buses: " : ", ", restbus_buses[bus].name);
    }
    putchar('\n');
}
