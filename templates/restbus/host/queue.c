/* Gives each command its time, and keeps those that are not yet due in a heap. */
#include "scenario.h"

static command_t **heap;
static size_t count;
static size_t room;

static bool comes_first(const command_t *a, const command_t *b)
{
    return a->time != b->time ? a->time < b->time : a->order < b->order;
}

static void push(command_t *command)
{
    static uint64_t order;
    command->order = order++;
    if (count == room) {
        room = 2u * room + 64u;
        heap = resize(heap, room * sizeof *heap);
    }
    size_t place = count++;
    for (; place > 0u && comes_first(command, heap[(place - 1u) / 2u]); place = (place - 1u) / 2u) {
        heap[place] = heap[(place - 1u) / 2u];
    }
    heap[place] = command;
}

command_t *take_next_command(void)
{
    command_t *first = heap[0];
    command_t *last = heap[--count];
    size_t place = 0;
    for (size_t child = 1; child < count; child = 2u * place + 1u) {
        child += child + 1u < count && comes_first(heap[child + 1u], heap[child]) ? 1u : 0u;
        if (!comes_first(heap[child], last)) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = last;
    return first;
}

uint64_t time_of_next_command(void)
{
    return count > 0u ? heap[0]->time : NEVER;
}

static void review_from(size_t place, const arrival_t *arrival)
{
    if (place < count && heap[place]->time < host.time) {
        command_t *command = heap[place];
        if (command->verb == DO_EXPECT && command->condition->review != NULL) {
            command->condition->review(command, arrival);
        }
        review_from(2u * place + 1u, arrival);
        review_from(2u * place + 2u, arrival);
    }
}

void review_overdue_commands(const arrival_t *arrival)
{
    review_from(0, arrival);
}

static uint64_t time_of(const command_t *command)
{
    const script_t *script = command->script;
    if (command->timing == AT_TIME) {
        return later(command->time, host.time);
    }
    if (command->timing == AFTER_LAST || script->has_steps) {
        return earlier(later(script->last_time, host.time) + command->time, NEVER / 2u);
    }
    if (script->last_time > host.time && command->verb == DO_EXPECT) {
        fprintf(stderr, "%s:%u: note: without a time this runs at once; +0 would make it follow the line before\n",
                script->source, command->line);
    }
    return host.time;
}

void schedule(command_t *command)
{
    script_t *script = command->script;
    if (script->is_typed && command->timing == AT_ONCE && !command->is_wait) {
        command->time = host.time;
        push(command);
    } else if (script->is_waiting) {
        *(script->first_held == NULL ? &script->first_held : &script->last_held->next) = command;
        script->last_held = command;
    } else {
        script->has_steps = script->has_steps || command->timing == AFTER_LAST || command->is_wait;
        script->last_time = command->time = time_of(command);
        script->is_waiting = command->is_wait;
        push(command);
    }
}

void end_wait(script_t *script)
{
    script->is_waiting = false;
    script->last_time = host.time;
    while (script->first_held != NULL && !script->is_waiting) {
        command_t *command = script->first_held;
        script->first_held = command->next;
        command->next = NULL;
        schedule(command);
    }
}
