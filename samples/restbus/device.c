/* A toy wiper. It prints the name of its serial port, then speaks SLCAN there until the port is closed. */
#define _XOPEN_SOURCE 600
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "body.h"

#define LEVER_TIMEOUT_MS 400

static body_lever_t lever;
static body_vehicle_t vehicle;
static long lever_heard_ms;

static long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void on_frame(unsigned id, const uint8_t *data, size_t size)
{
    static body_count_state_t count;
    if (id == BODY_VEHICLE_ID) {
        body_vehicle_unpack(&vehicle, data, size);
    } else if (id == BODY_LEVER_ID) {
        const int status = body_lever_check(data, size, &count);
        /* The fault that stuck-lever.txt catches: BODY_ERR_REPEATED should be refused too. */
        if (status != BODY_ERR_CHECKSUM && body_lever_unpack(&lever, data, size) == BODY_OK) {
            lever_heard_ms = now_ms();
        }
    }
}

static void send_state(int port)
{
    body_wiper_state_physical_t state = { BODY_WIPER_STATE_MODE_IDLE, 0 };
    uint8_t data[BODY_WIPER_STATE_SIZE];
    char line[16];
    if (now_ms() - lever_heard_ms > LEVER_TIMEOUT_MS) {
        state.mode = BODY_WIPER_STATE_MODE_FAILSAFE;
    } else if (lever.position != BODY_LEVER_POSITION_OFF) {
        state.mode = BODY_WIPER_STATE_MODE_WIPING;
        state.rate = 30 * lever.position + body_vehicle_speed_decode(vehicle.speed) / 5;
    }
    body_wiper_state_encode(data, &state, sizeof data);
    const int length = sprintf(line, "t%03X2%02X%02X\r", BODY_WIPER_STATE_ID, data[0], data[1]);
    if (write(port, line, (size_t)length) < 0) {
        exit(0);
    }
}

static void read_line(int port)
{
    char line[64] = "";
    unsigned id;
    uint8_t data[2];
    for (size_t i = 0; i + 1 < sizeof line && (i == 0 || line[i - 1] != '\r'); i++) {
        if (read(port, &line[i], 1) != 1) {
            exit(0);
        }
    }
    if (sscanf(line, "t%3x2%2hhx%2hhx", &id, &data[0], &data[1]) == 3) {
        on_frame(id, data, sizeof data);
    }
}

int main(void)
{
    struct pollfd port = { posix_openpt(O_RDWR | O_NOCTTY), POLLIN, 0 };
    if (port.fd < 0 || grantpt(port.fd) < 0 || unlockpt(port.fd) < 0) {
        perror("device");
        return 1;
    }
    puts(ptsname(port.fd));
    fclose(stdout);
    if (fork() != 0 || poll(&port, 1, 10000) <= 0) {
        return 0;
    }
    for (long due = now_ms();;) {
        if (poll(&port, 1, 5) > 0) {
            read_line(port.fd);
        }
        if (now_ms() >= due) {
            due += BODY_WIPER_STATE_CYCLE_TIME_MS;
            send_state(port.fd);
        }
    }
}
