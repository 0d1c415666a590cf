/* The wiper on a PC. It prints the name of a serial port, then speaks SLCAN there until the port is closed. */
#define _XOPEN_SOURCE 600
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "wiper.h"

static struct pollfd port = { .events = POLLIN };

static uint32_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)(now.tv_sec * 1000 + now.tv_nsec / 1000000);
}

bool can_send(void *context, const com_message_t *message)
{
    char line[32];
    int length = sprintf(line, "t%03X%u", (unsigned)message->id, message->size);
    for (int i = 0; i < message->size; i++) {
        length += sprintf(&line[length], "%02X", message->data[i]);
    }
    line[length++] = '\r';
    (void)context;
    return write(port.fd, line, (size_t)length) == length;
}

static void receive(void)
{
    char line[64] = "";
    com_message_t message = { .bus = COM_ON_BODY };
    for (size_t i = 0; i + 1 < sizeof line && (i == 0 || line[i - 1] != '\r'); i++) {
        if (read(port.fd, &line[i], 1) != 1) {
            exit(0);
        }
    }
    unsigned id;
    if (sscanf(line, "t%3x%1hhu", &id, &message.size) == 2 && message.size <= 8) {
        message.id = id;
        for (int i = 0; i < message.size; i++) {
            sscanf(&line[5 + 2 * i], "%2hhx", &message.data[i]);
        }
        com_enqueue(&wiper_com, &message);
    }
}

int main(void)
{
    port.fd = posix_openpt(O_RDWR | O_NOCTTY);
    if (port.fd < 0 || grantpt(port.fd) < 0 || unlockpt(port.fd) < 0) {
        perror("desk");
        return 1;
    }
    puts(ptsname(port.fd));
    fclose(stdout);
    if (fork() != 0 || poll(&port, 1, 10000) <= 0) {
        return 0;
    }
    wiper_start(now_ms());
    for (;;) {
        if (poll(&port, 1, (int)wiper_run(now_ms())) > 0) {
            receive();
        }
    }
}
