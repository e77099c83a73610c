#include "conformance/process.h"

#include "semantics/core/limits.h"
#include "semantics/core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

enum { PIPE_OUTPUT, PIPE_MESSAGE, PIPE_FAILURE, PIPE_COUNT };
enum { POLL_MILLISECONDS = 20, FIRST_NAP_NANOSECONDS = 50000, LAST_SIGNAL = 64 };

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

// A signal handler takes no context.
static atomic_int pending_signal;
// Held from making pipes until the fork, so that no other thread's child inherits them.
static pthread_mutex_t fork_lock = PTHREAD_MUTEX_INITIALIZER;

static void note_signal(int number) {
    atomic_store(&pending_signal, number);
}

static void handle_interrupts(void (*handler)(int)) {
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; i++) {
        struct sigaction old;
        const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
        // What nohup or a shell has set to be ignored stays so.
        if (sigaction(interrupts[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
            sigaction(interrupts[i], &action, NULL);
        }
    }
}

void process_defer_interrupts(void) {
    // Were it inherited as ignored, children would be reaped before their status is read.
    (void)signal(SIGCHLD, SIG_DFL);
    handle_interrupts(note_signal);
}

bool process_interrupted(void) {
    return atomic_load(&pending_signal) != 0;
}

void process_resume_interrupts(void) {
    handle_interrupts(SIG_DFL);
    if (process_interrupted()) {
        (void)raise(atomic_load(&pending_signal));
    }
}

double process_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

bool process_find(Text *path, const char *word) {
    const char *folders = strchr(word, '/') != NULL ? "" : getenv("PATH");
    folders = folders == NULL ? "/usr/bin:/bin" : folders;
    const size_t start = path->length;
    do {
        const size_t length = strcspn(folders, ":");
        text_truncate(path, start);
        text_format(path, "%.*s%s%s", (int)length, folders, length == 0 ? "" : "/", word);
        struct stat file;
        if (stat(path->bytes + start, &file) == 0 && S_ISREG(file.st_mode) &&
            access(path->bytes + start, X_OK) == 0) {
            return true;
        }
        folders += length;
    } while (*folders++ != '\0');
    text_truncate(path, start);
    return false;
}

static char **environment_with(char *setting) {
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    char **environment = memory_zeroed(count + 2, sizeof *environment);
    size_t kept = 0;
    environment[kept++] = setting;
    for (size_t i = 0; i < count; i++) {
        if (strncmp(environ[i], setting, strcspn(setting, "=") + 1) != 0) {
            environment[kept++] = environ[i];
        }
    }
    return environment;
}

static void lower_limit(int resource, rlim_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur > most) {
        limit.rlim_cur = most;
        setrlimit(resource, &limit);
    }
}

// Other threads may hold locks at the fork, so this must not allocate.
static _Noreturn void become_command(const ProcessRequest *request, char **environment,
                                     int pipes[PIPE_COUNT][2]) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number <= LAST_SIGNAL; number++) {
        (void)signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_FSIZE, LIMIT_COMMAND_FILE_BYTES);
    environ = environment;
    const int input = open(request->input_path, O_RDONLY);
    if (input >= 0 && dup2(input, STDIN_FILENO) >= 0 &&
        (input == STDIN_FILENO || close(input) == 0) &&
        dup2(pipes[PIPE_OUTPUT][1], STDOUT_FILENO) >= 0 &&
        dup2(pipes[PIPE_MESSAGE][1], STDERR_FILENO) >= 0 &&
        (request->directory == NULL || chdir(request->directory) == 0)) {
        execvp(request->words[0], (char *const *)request->words);
    }
    const int error = errno;
    _exit(write(pipes[PIPE_FAILURE][1], &error, sizeof error) < 0 ? 126 : 127);
}

// Gives the reading ends, -1 where there is none. On failure the result is minus an errno value.
static pid_t start(const ProcessRequest *request, struct pollfd ends[PIPE_COUNT]) {
    Text setting = {0};
    text_format(&setting, "TMPDIR=%s", request->scratch);
    char **environment = environment_with(setting.bytes);
    int pipes[PIPE_COUNT][2];
    size_t made = 0;
    pthread_mutex_lock(&fork_lock);
    for (; made < PIPE_COUNT && pipe(pipes[made]) == 0; made++) {
        fcntl(pipes[made][0], F_SETFD, FD_CLOEXEC);
        fcntl(pipes[made][1], F_SETFD, FD_CLOEXEC);
    }
    const pid_t child = made == PIPE_COUNT ? fork() : -1;
    if (child == 0) {
        become_command(request, environment, pipes);
    }
    const int error = errno;
    for (size_t i = 0; i < PIPE_COUNT; i++) {
        ends[i] = (struct pollfd){.fd = i < made ? pipes[i][0] : -1, .events = POLLIN};
        if (i < made) {
            close(pipes[i][1]);
            fcntl(pipes[i][0], F_SETFL, O_NONBLOCK);
        }
    }
    pthread_mutex_unlock(&fork_lock);
    free((void *)environment);
    text_free(&setting);
    if (child > 0) {
        // Either side may run first, and the group must exist before it can be stopped.
        setpgid(child, child);
    }
    return child < 0 ? -error : child;
}

// Reads all that is waiting. False once there has been too much.
static bool drain(struct pollfd ends[PIPE_COUNT], Text *const texts[PIPE_COUNT]) {
    for (size_t i = 0; i < PIPE_COUNT; i++) {
        char block[1 << 14];
        ssize_t length = -1;
        while (ends[i].fd >= 0 && (length = read(ends[i].fd, block, sizeof block)) > 0) {
            text_append_bytes(texts[i], block, (size_t)length);
            if (texts[i]->length > LIMIT_CAPTURED_BYTES) {
                return false;
            }
        }
        if (length == 0) {
            close(ends[i].fd);
            ends[i].fd = -1;
        }
    }
    return true;
}

// It leaves the child a zombie, so that its group's number cannot pass to another process.
static bool has_ended(pid_t child) {
    siginfo_t information = {0};
    return waitid(P_PID, (id_t)child, &information, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           information.si_pid != 0;
}

// The end of the output proves nothing: a command may close it early, or leave it to a child.
static ProcessEnd watch(pid_t child, struct pollfd ends[PIPE_COUNT], Text *const texts[PIPE_COUNT],
                        double timeout) {
    const double deadline = process_clock() + timeout;
    long nap = FIRST_NAP_NANOSECONDS;
    while (!process_interrupted()) {
        const bool ended = has_ended(child);
        if (!drain(ends, texts)) {
            return PROCESS_FLOODED;
        }
        if (ended || process_clock() > deadline) {
            return ended ? PROCESS_EXITED : PROCESS_TIMED_OUT;
        }
        if (ends[PIPE_OUTPUT].fd >= 0 || ends[PIPE_MESSAGE].fd >= 0) {
            poll(ends, PIPE_COUNT, POLL_MILLISECONDS);
        } else {
            nanosleep(&(struct timespec){.tv_nsec = nap}, NULL);
            nap *= nap < POLL_MILLISECONDS * 1000000L ? 2 : 1;
        }
    }
    return PROCESS_INTERRUPTED;
}

void process_run(Process *process, const ProcessRequest *request) {
    *process = (Process){.end = PROCESS_NOT_STARTED};
    struct pollfd ends[PIPE_COUNT];
    Text failure = {0};
    const pid_t child = start(request, ends);
    if (child < 0) {
        process->code = -child;
    } else {
        Text *const texts[PIPE_COUNT] = {&process->output, &process->message, &failure};
        process->end = watch(child, ends, texts, request->timeout);
        kill(-child, SIGKILL);
        kill(child, SIGKILL);
        int status = 0;
        waitpid(child, &status, 0);
        if (failure.length == sizeof process->code) {
            process->end = PROCESS_NOT_STARTED;
            memcpy(&process->code, failure.bytes, sizeof process->code);
        } else if (process->end == PROCESS_EXITED) {
            process->end = WIFSIGNALED(status) ? PROCESS_SIGNALLED : PROCESS_EXITED;
            process->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
        }
    }
    for (size_t i = 0; i < PIPE_COUNT; i++) {
        if (ends[i].fd >= 0) {
            close(ends[i].fd);
        }
    }
    text_free(&failure);
}

void process_free(Process *process) {
    text_free(&process->output);
    text_free(&process->message);
}
