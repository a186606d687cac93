/* dlopen, a threaded solve, an error and dlclose, in a loop and on threads that then end. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <syzkit.h>

#define NEED(condition) ((condition) ? (void)0 : abort())
#define LOAD(name) \
  __typeof__(name) *name##_; \
  NEED(*(void **)&name##_ = dlsym(library, #name))

static void *round_trip(void *path) {
  const char *text = "prime: 65521\nvariables: x, y\npoints: 1, 2 : 40";
  void *library = dlopen((const char *)path, RTLD_NOW);
  syz_problem *problem;
  syz_options *options;
  syz_basis *basis;
  size_t dimension;
  NEED(library);
  LOAD(syz_problem_parse);
  LOAD(syz_problem_solve);
  LOAD(syz_problem_free);
  LOAD(syz_options_new);
  LOAD(syz_options_set_threads);
  LOAD(syz_options_free);
  LOAD(syz_basis_get_size);
  LOAD(syz_basis_free);
  NEED(!syz_options_new_(&options) && !syz_options_set_threads_(options, 2));
  NEED(syz_problem_parse_(text, 3, NULL, &problem) == SYZ_ERROR_PARSE);
  NEED(!syz_problem_parse_(text, strlen(text), NULL, &problem) && !syz_problem_solve_(problem, options, &basis));
  NEED(!syz_basis_get_size_(basis, NULL, &dimension) && dimension == 820);
  syz_basis_free_(basis);
  syz_problem_free_(problem);
  syz_options_free_(options);
  NEED(!dlclose(library));
  return NULL;
}

int main(int count, char **arguments) {
  NEED(count == 2);
  for (int i = 0; i < 30; i++) {
    pthread_t thread;
    NEED(!pthread_create(&thread, NULL, round_trip, arguments[1]) && !pthread_join(thread, NULL));
  }
  for (int i = 0; i < 30; i++) round_trip(arguments[1]);
  return 0;
}
