// Preloaded into nodeos, this puts its calendar back by SECONDS_AGO and leaves its timers alone.
// libfaketime moves the timers too, and then the node never produces a block.
#define _GNU_SOURCE
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *now) {
  int status = syscall(SYS_clock_gettime, clock, now);
  if (status == 0 && clock == CLOCK_REALTIME) now->tv_sec -= atol(getenv("SECONDS_AGO"));
  return status;
}

int gettimeofday(struct timeval *now, void *zone) {
  struct timespec exact;
  int status = clock_gettime(CLOCK_REALTIME, &exact);
  now->tv_sec = exact.tv_sec;
  now->tv_usec = exact.tv_nsec / 1000;
  return status;
}
