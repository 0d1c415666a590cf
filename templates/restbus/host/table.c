/* A live table at the top of a terminal. Messages and typed commands scroll below it. */
#include "host.h"

#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>

#define UPDATE_EVERY_US 1000000u
#define ROWS_BELOW 8
#define OTHER_ROWS 3

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"
#define SCROLL_ALL SAVE_CURSOR "\033[r" RESTORE_CURSOR

static bool is_open;
static uint64_t last_update;
static uint32_t frames_before[RESTBUS_FRAME_COUNT];

/* 0 if there is no room for a table, or the terminal belongs to another job now. */
static int measure(struct winsize *size)
{
    const pid_t foreground = tcgetpgrp(STDOUT_FILENO);
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, size) < 0 || (foreground > 0 && foreground != getpgrp())) {
        return 0;
    }
    if (size->ws_row == 0u) {
        *size = (struct winsize){ .ws_row = 24, .ws_col = 80 };
    }
    const int room = size->ws_row - ROWS_BELOW;
    return room <= OTHER_ROWS ? 0 : room < RESTBUS_FRAME_COUNT + OTHER_ROWS ? room : RESTBUS_FRAME_COUNT + OTHER_ROWS;
}

/* The shell must get its whole screen back. */
static void leave(int number)
{
    const ssize_t count = write(STDOUT_FILENO, SCROLL_ALL, sizeof SCROLL_ALL - 1u);
    (void)count;
    signal(number, leave);
    raise(SIGSTOP);
}

void open_table(void)
{
    struct winsize size;
    const char *terminal = getenv("TERM");
    is_open = !host.is_virtual && isatty(STDOUT_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0) &&
              measure(&size) > 0;
    if (is_open) {
        /* What is on the screen scrolls away, and is not overwritten. */
        for (unsigned row = 0; row < size.ws_row; row++) {
            putchar('\n');
        }
        fflush(stdout);
        signal(SIGTSTP, leave);
    }
}

/* Frames with faults come first, then the watched ones. */
static int rank_of(restbus_frame_t frame)
{
    return count_faults(frame) > 0u ? 0 : restbus_frames[frame].is_played ? 2 : 1;
}

static void print_row(FILE *screen, restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    const uint32_t frames = host.sim.statistics[frame].frames;
    const double seconds = (double)later(host.time - last_update, 1) / 1e6;
    fprintf(screen, "%-6.6s %-26.26s %8" PRIX32 " %-7s %8" PRIu32 " %7.1f %6" PRIu32, restbus_buses[info->bus].name,
            info->name, info->id, info->is_played ? "played" : "watched", frames,
            last_update == NEVER ? 0 : (frames - frames_before[frame]) / seconds, count_faults(frame));
    print_events(screen, host.sim.statistics[frame].events);
    fputs("\033[K\n", screen);
}

static void draw(FILE *screen, int height, const struct winsize *size)
{
    int shown = 0;
    uint32_t bus_errors = 0;
    /* Long rows are cut off, not wrapped. */
    fputs(SAVE_CURSOR "\033[r\033[?7l\033[H", screen);
    fprintf(screen, "\033[1m%-6s %-26s %8s %-7s %8s %7s %6s\033[m\033[K\n", "Bus", "Frame", "Id", "", "Frames", "Per s",
            "Faults");
    for (int rank = 0; rank < 3; rank++) {
        for (int frame = 0; frame < RESTBUS_FRAME_COUNT && shown < height - OTHER_ROWS; frame++) {
            if (rank_of((restbus_frame_t)frame) == rank) {
                print_row(screen, (restbus_frame_t)frame);
                shown++;
            }
        }
    }
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        bus_errors += host.ports[bus].error_frames + host.ports[bus].bus_offs;
    }
    fprintf(screen, "%.0f s; %d of %d frames; bus errors: %" PRIu32 "; expectations: %u held, %u failed\033[K\n\033[K",
            (double)host.time / 1e6, shown, RESTBUS_FRAME_COUNT, bus_errors, host.held, host.failed);
    fprintf(screen, "\033[?7h\033[%d;%ur" RESTORE_CURSOR, height + 1, (unsigned)size->ws_row);
}

uint64_t update_table(void)
{
    static uint64_t due;
    struct pollfd room = { STDOUT_FILENO, POLLOUT, 0 };
    struct winsize size;
    if (!is_open || host.time < due) {
        return is_open ? due : NEVER;
    }
    last_update = due == 0u ? NEVER : last_update;
    due = (host.time / UPDATE_EVERY_US + 1u) * UPDATE_EVERY_US;
    const int height = measure(&size);
    char *text = NULL;
    size_t length = 0;
    /* A terminal that is paused must not stop the bus. */
    FILE *screen = height > 0 && poll(&room, 1, 0) > 0 ? open_memstream(&text, &length) : NULL;
    if (screen != NULL) {
        draw(screen, height, &size);
        fclose(screen);
        fflush(stdout);
        is_open = write(STDOUT_FILENO, text, length) > 0;
        free(text);
    }
    last_update = host.time;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        frames_before[frame] = host.sim.statistics[frame].frames;
    }
    return due;
}

void close_table(void)
{
    if (is_open) {
        fputs(SCROLL_ALL, stdout);
        fflush(stdout);
    }
}
