/* Loads the library at run time, as Java and .NET do, and leaves it short of memory. Only then is
 * its thread-local storage allocated late. Usage: loaded_late LIBRARY */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <ksink.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { kSites = 8000, kCaps = 200, kStack = 256 * 1024 };

static void *library;
static double values[kSites];

#define FIND(variable, name)    \
  __typeof__(name) *(variable); \
  *(void **)&(variable) = dlsym(library, #name)

static ksink_status solve(void) {
  FIND(create_network, ksink_network_create);
  FIND(build_tree, ksink_tree_build);
  FIND(create_solver, ksink_solver_create);
  FIND(find_plan, ksink_solver_solve);
  ksink_network *network = NULL;
  ksink_tree *tree = NULL;
  ksink_solver *solver = NULL;
  ksink_plan *plan = NULL;
  ksink_status status = create_network(kSites, values, values, values, 1, &network, NULL);
  if (status == KSINK_OK) status = build_tree(network, KSINK_TREE_TAKEOVER, &tree, NULL);
  if (status == KSINK_OK) status = create_solver(tree, &solver, NULL);
  return status == KSINK_OK ? find_plan(solver, 10, &plan, NULL) : status;
}

static void leave_only(long bytes) {
  char text[64] = "";
  FILE *sizes = fopen("/proc/self/statm", "r");
  if (sizes == NULL || fgets(text, sizeof text, sizes) == NULL) abort();
  const rlim_t most = strtol(text, NULL, 10) * sysconf(_SC_PAGESIZE) + bytes;
  const struct rlimit cap = {most, most};
  if (setrlimit(RLIMIT_AS, &cap) != 0) abort();
}

/* The first exception of the calling thread finds not one byte free. */
static ksink_status solve_with_nothing(int unused) {
  (void)unused;
  static void *volatile taken;
  leave_only(0);
  for (size_t size = 1 << 16; size > 0; size -= size > 1024 ? size / 2 : 8) {
    while ((taken = malloc(size)) != NULL) continue;
  }
  return solve();
}

/* Some of these caps leave room for the second thread to start, and none for its work. */
static ksink_status solve_under_cap(int step) {
  leave_only(step * 6L * sysconf(_SC_PAGESIZE));
  return solve();
}

/* The child's status, or -1 if it died. */
static int in_child(ksink_status (*work)(int), int argument) {
  if (fork() == 0) _exit(work(argument));
  int status = 0;
  wait(&status);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static int count_failures(const char *path) {
  library = dlopen(path, RTLD_NOW);
  if (library == NULL) abort();
  int failures = in_child(solve_with_nothing, 0) != KSINK_ERROR_OUT_OF_MEMORY;
  int solved = 0;
  for (int step = 0; step < kCaps; ++step) {
    const int status = in_child(solve_under_cap, step);
    solved += status == KSINK_OK;
    failures += status != KSINK_OK && status != KSINK_ERROR_OUT_OF_MEMORY;
  }
  printf("%d of %d capped runs solved, and %d failed\n", solved, kCaps, failures);
  dlclose(library);
  return failures + (solved == 0 || solved == kCaps);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  for (int i = 0; i < kSites; ++i) values[i] = 1 + i * 37 % 11;
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, kStack);
  pthread_setattr_default_np(&small);
  int failures = count_failures(argv[1]);

  /* Past its first 32 keys, glibc allocates room for a thread's values. */
  pthread_key_t key = 0;
  for (int i = 0; i < 40; ++i) pthread_key_create(&key, NULL);
  failures += count_failures(argv[1]);

  /* Each unloading gave its key back. */
  const pthread_key_t last = key;
  pthread_key_create(&key, NULL);
  return failures > 0 || key != last + 1;
}
