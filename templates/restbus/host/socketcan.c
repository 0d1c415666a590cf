/* SocketCAN, classic and FD. */
#include "host.h"

#if defined(__linux__)

#include <net/if.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/time.h>

#include <linux/can.h>
#include <linux/can/raw.h>
#include <linux/sock_diag.h>

/* For the frames that come during a stall. The kernel gives as much of it as net.core.rmem_max allows. */
#define QUEUE_BYTES (1 << 22)

static bool check_interface(const port_t *port)
{
    struct ifreq request;
    const char *name = port->name;
    memset(&request, 0, sizeof request);
    strncpy(request.ifr_name, name, sizeof request.ifr_name - 1u);
    if (ioctl(port->descriptor, SIOCGIFFLAGS, &request) == 0 && (request.ifr_flags & IFF_UP) == 0) {
        return complain("%s is down; try: ip link set %s up type can bitrate %" PRIu32, name, name, port->bitrate);
    }
    if (plays_fd(port->bus) && ioctl(port->descriptor, SIOCGIFMTU, &request) == 0 && request.ifr_mtu < (int)CANFD_MTU) {
        return complain("bus %s has CAN FD frames, but %s is set up for classic CAN; give ip link 'dbitrate %" PRIu32
                        " fd on', or for vcan 'mtu 72'",
                        restbus_buses[port->bus].name, name, restbus_buses[port->bus].data_bitrate);
    }
    return true;
}

static bool open_socket(port_t *port)
{
    struct sockaddr_can address;
    const int yes = 1;
    const int queue_bytes = QUEUE_BYTES;
    const can_err_mask_t all_errors = CAN_ERR_MASK;
    memset(&address, 0, sizeof address);
    address.can_family = AF_CAN;
    address.can_ifindex = (int)if_nametoindex(port->name);
    if (address.can_ifindex == 0) {
        return complain("there is no interface %s; 'ip link show type can' lists them", port->name);
    }
    port->descriptor = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK, CAN_RAW);
    if (port->descriptor < 0) {
        return complain("cannot open a CAN socket: %s; does the kernel have the module can_raw?", strerror(errno));
    }
    setsockopt(port->descriptor, SOL_CAN_RAW, CAN_RAW_FD_FRAMES, &yes, sizeof yes);
    setsockopt(port->descriptor, SOL_SOCKET, SO_TIMESTAMP, &yes, sizeof yes);
    setsockopt(port->descriptor, SOL_SOCKET, SO_RCVBUF, &queue_bytes, sizeof queue_bytes);
    if (setsockopt(port->descriptor, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, &all_errors, sizeof all_errors) < 0) {
        return complain("cannot ask %s for its error frames: %s", port->name, strerror(errno));
    }
    if (bind(port->descriptor, (const struct sockaddr *)&address, sizeof address) < 0) {
        return complain("cannot use %s as a CAN interface: %s", port->name, strerror(errno));
    }
    return check_interface(port);
}

static void check_loss(const port_t *port)
{
    if (!host.is_over && errno != EAGAIN && errno != ENOBUFS && errno != EINTR) {
        end_run(EXIT_TRANSPORT, "lost the interface %s: %s", port->name, strerror(errno));
    }
}

static bool send_frame(port_t *port, const restbus_message_t *message)
{
    struct canfd_frame frame;
    memset(&frame, 0, sizeof frame);
    frame.can_id = message->is_extended ? message->id | CAN_EFF_FLAG : message->id;
    frame.len = message->size;
    frame.flags = message->switches_bitrate ? CANFD_BRS : 0;
    memcpy(frame.data, message->data, message->size);
    if (write(port->descriptor, &frame, message->is_fd ? CANFD_MTU : CAN_MTU) < 0) {
        check_loss(port);
        return false;
    }
    return true;
}

/* The kernel's stamp is a time of day. */
static uint64_t age_of(struct msghdr *header)
{
    const struct cmsghdr *extra = CMSG_FIRSTHDR(header);
    struct timeval stamp;
    struct timeval now;
    if (extra == NULL || extra->cmsg_level != SOL_SOCKET || extra->cmsg_type != SCM_TIMESTAMP) {
        return NEVER;
    }
    memcpy(&stamp, CMSG_DATA(extra), sizeof stamp);
    gettimeofday(&now, NULL);
    const int64_t age = (int64_t)(now.tv_sec - stamp.tv_sec) * (int64_t)US_PER_S + (now.tv_usec - stamp.tv_usec);
    return age >= 0 ? (uint64_t)age : NEVER;
}

static bool receive_frame(port_t *port)
{
    struct canfd_frame frame = { 0 };
    struct iovec part = { &frame, sizeof frame };
    union {
        char bytes[CMSG_SPACE(sizeof(struct timeval))];
        size_t alignment;
    } extras;
    struct msghdr header = {
        .msg_iov = &part, .msg_iovlen = 1, .msg_control = &extras, .msg_controllen = sizeof extras
    };
    const ssize_t size = recvmsg(port->descriptor, &header, 0);
    if (size < 0) {
        check_loss(port);
        return false;
    }
    wire_frame_t taken = { .head.bus = port->bus, .is_remote = (frame.can_id & CAN_RTR_FLAG) != 0u };
    taken.head.id = frame.can_id & (CAN_EFF_MASK | CAN_ERR_FLAG);
    taken.head.is_extended = (frame.can_id & CAN_EFF_FLAG) != 0u;
    taken.head.is_fd = size == (ssize_t)CANFD_MTU;
    taken.head.switches_bitrate = taken.head.is_fd && (frame.flags & CANFD_BRS) != 0u;
    taken.head.size = frame.len < MOST_BYTES ? frame.len : MOST_BYTES;
    memcpy(taken.data, frame.data, sizeof taken.data);
    take_from_port(port, &taken, age_of(&header));
    return true;
}

static void close_socket(port_t *port)
{
    uint32_t figures[SK_MEMINFO_VARS] = { 0 };
    socklen_t size = sizeof figures;
    if (getsockopt(port->descriptor, SOL_SOCKET, SO_MEMINFO, figures, &size) == 0 && figures[SK_MEMINFO_DROPS] > 0u) {
        complain("the kernel dropped %" PRIu32 " frames from %s that were not read in time, so a time-out or a lost "
                 "count may not be the device's",
                 figures[SK_MEMINFO_DROPS], port->name);
    }
    close(port->descriptor);
}

const transport_t socketcan_transport = { open_socket, send_frame, receive_frame, close_socket, NULL };

#else

static bool refuse_socket(port_t *port)
{
    return complain("cannot use %s: only Linux has SocketCAN; try --slcan", port->name);
}

const transport_t socketcan_transport = { refuse_socket, NULL, NULL, NULL, NULL };

#endif
