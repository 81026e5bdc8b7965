/* The readers inside another program, which has its own signals and has used standard input. */
#include "harness.h"
#include "memory-map.h"
#include "pufbound.h"

#include <fcntl.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

static int file_of(const char *text, size_t size)
{
    const int descriptor = memfd_create("readouts", 0);
    ck_assert_int_eq(write(descriptor, text, size), (ssize_t)size);
    return descriptor;
}

/* Standard input must hold the devices 0110 and 0011. */
static void expect_two_devices(void)
{
    pufbound_options *options = pufbound_options_new();
    pufbound_error error = {""};
    pufbound_source *source = pufbound_read((const char *[]){"-"}, 1, options, &error);
    ck_assert_msg(source, "%s", error.message);
    const size_t expected[] = {0, 1, 2, 1};
    size_t ones, devices;
    for (size_t i = 0; i < 4; i++) {
        ck_assert(pufbound_position(source, i, NULL, &ones, &devices));
        ck_assert_uint_eq(ones, expected[i]);
        ck_assert_uint_eq(devices, 2);
    }
    pufbound_source_free(source);
    pufbound_options_free(options);
}

static void read_from_offset(size_t size)
{
    static const char rows[] = "1111\n0110\n0011\n#";
    char *text = malloc(size);
    ck_assert(text);
    memset(text, ' ', size);
    memcpy(text, rows, sizeof rows - 1);
    dup2(file_of(text, size), STDIN_FILENO);
    free(text);
    lseek(STDIN_FILENO, 5, SEEK_SET);
    expect_two_devices();
    ck_assert_int_eq(lseek(STDIN_FILENO, 0, SEEK_CUR), (off_t)size);
}

START_TEST(standard_input_is_read_from_its_offset)
{
    read_from_offset(100);
    read_from_offset(17 << 20); /* large enough to be mapped */
}
END_TEST

static pthread_t reader;
static int ends[2];
static volatile sig_atomic_t signals;

static void count_signal(int number)
{
    (void)number;
    signals++;
}

/* The reader waits on the empty pipe while nearly all of these signals arrive. */
static void *interrupt_then_write(void *unused)
{
    while (signals < 50) {
        pthread_kill(reader, SIGUSR1);
        usleep(500);
    }
    const bool written = write(ends[1], "0110\n0011\n", 10) == 10;
    close(ends[1]);
    return written ? unused : ends;
}

static void read_pipe(int flags)
{
    pthread_t writer;
    signals = 0;
    reader = pthread_self();
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = count_signal}, NULL);
    ck_assert_int_eq(pipe2(ends, flags), 0);
    dup2(ends[0], STDIN_FILENO);
    ck_assert_int_eq(pthread_create(&writer, NULL, interrupt_then_write, NULL), 0);
    expect_two_devices();
    pthread_join(writer, NULL);
}

START_TEST(a_pipe_is_read_in_spite_of_signals)
{
    read_pipe(0);
    read_pipe(O_NONBLOCK);
}
END_TEST

static sigjmp_buf after_fault;
static void *volatile fault_address;

static void on_fault(int number, siginfo_t *fault, void *context)
{
    (void)number, (void)context;
    fault_address = fault->si_addr;
    siglongjmp(after_fault, 1);
}

/* Both maps lie beyond the end of an empty file, so touching either raises SIGBUS. */
START_TEST(the_host_learns_the_address_of_its_own_fault)
{
    const int empty = file_of("", 0);
    const volatile char *own = mmap(NULL, 4096, PROT_READ, MAP_PRIVATE, empty, 0);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, NULL);
    const char *bytes;
    pb_map *map = pb_map_file(empty, 4096, &bytes);
    if (!sigsetjmp(after_fault, 1)) {
        ck_abort_msg("read %d without a fault", own[17]);
    }
    ck_assert_ptr_eq(fault_address, (void *)(own + 17));
    ck_assert_int_eq(*(const volatile char *)bytes, 0);
    ck_assert(pb_map_shrank(map));
    pb_unmap(map);
    sigaction(SIGBUS, NULL, &action);
    ck_assert(action.sa_sigaction == on_fault);
}
END_TEST

START_TEST(a_handler_that_the_host_sets_meanwhile_stays)
{
    const char *bytes;
    pb_map *map = pb_map_file(file_of("x", 1), 1, &bytes);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, NULL);
    pb_unmap(map);
    sigaction(SIGBUS, NULL, &action);
    ck_assert(action.sa_sigaction == on_fault);
}
END_TEST

int main(void)
{
    return run_tests(standard_input_is_read_from_its_offset, a_pipe_is_read_in_spite_of_signals,
                     the_host_learns_the_address_of_its_own_fault,
                     a_handler_that_the_host_sets_meanwhile_stays, NULL);
}
