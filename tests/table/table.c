/* C's answers to the cases on standard input. compare.py describes the forms and the output. */
#include <ahzeta.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 3, POINTS = 3, DIGITS = 40 };

static char name[40], variable[8];

static void require(ahz_status status) {
    if (status == AHZ_OK) return;
    fprintf(stderr, "%s in %s: %s\n", name, variable, ahz_last_error());
    exit(1);
}

static void show(const char *form, const ahz_complex *values, int n) {
    printf("%s %s %s", name, variable, form);
    for (int k = 0; k < n; k++) printf(" %.17g %.17g", values[k].re, values[k].im);
    printf("\n");
}

static void show_text(const char *form, char **re, char **im, int n) {
    printf("%s %s %s", name, variable, form);
    for (int k = 0; k < n; k++) {
        printf(" %s %s", re[k], im[k] ? im[k] : "0");
        ahz_string_free(re[k]);
        ahz_string_free(im[k]);
    }
    printf("\n");
}

static void handle_forms(const ahz_function *f, ahz_complex x) {
    const ahz_complex low = {0x1p-50, 0};
    ahz_complex values[POINTS];
    ahz_result result;
    ahz_function *slope;
    char x_re[40], x_im[40], *re[POINTS], *im[POINTS];
    snprintf(x_re, sizeof x_re, "%.17g", x.re);
    snprintf(x_im, sizeof x_im, "%.17g", x.im);
    require(ahz_eval(f, x, NULL, &result));
    show("handle", &result.value, 1);
    require(ahz_eval_grid(f, x, 1, POINTS, NULL, values, NULL));
    show("grid", values, POINTS);
    require(ahz_eval_fine_batch(f, &x, &low, 1, NULL, values, NULL));
    show("fine", values, 1);
    require(ahz_eval_derivatives(f, x, POINTS, NULL, values, NULL));
    show("derivatives", values, POINTS);
    require(ahz_eval_decimal(f, x_re, x_im, DIGITS, NULL, re, im));
    show_text("digits", re, im, 1);
    require(ahz_function_derivative(f, 1, &slope));
    require(ahz_eval_decimal(slope, x_re, x_im, DIGITS, NULL, re, im));
    show_text("derivative_digits", re, im, 1);
    require(ahz_eval_derivatives_decimal(f, x_re, x_im, POINTS, DIGITS, NULL, re, im));
    show_text("derivatives_digits", re, im, POINTS);
    ahz_function_free(slope);
}

/* The digits of a function of an index have a call of their own. */
static void indexed_digits(int index) {
    char *re = NULL, *im = NULL;
    if (!strcmp(name, "gram_point")) require(ahz_gram_point_decimal(index, DIGITS, NULL, &re));
    if (!strcmp(name, "zero")) require(ahz_zero_decimal(index, DIGITS, NULL, &re));
    if (re) show_text("digits", &re, &im, 1);
}

int main(void) {
    int place, has_handle, count;
    if (scanf("#%*[^\n]") != 0) return 1;
    while (scanf("%39s %*s %*s %7s %d %d %d", name, variable, &place, &has_handle, &count) == 5) {
        ahz_complex x[MOST], sets[MOST * POINTS], values[POINTS];
        char texts[MOST][80];
        const char *fixed[MOST];
        for (int k = 0; k < count; k++) {
            if (count > MOST || scanf("%*s %lf %lf", &x[k].re, &x[k].im) != 2) return 1;
            snprintf(texts[k], sizeof texts[k], "%.17g%+.17gi", x[k].re, x[k].im);
            fixed[k] = k == place ? NULL : texts[k];
        }
        for (int k = 0; k < count * POINTS; k++) {
            sets[k] = x[k % count];
            if (k % count == place) sets[k].re += k / count;
        }
        require(ahz_call_batch(name, NULL, 0, x, count, 1, NULL, values, NULL));
        show("value", values, 1);
        require(ahz_call_batch(name, NULL, 0, sets, count, POINTS, NULL, values, NULL));
        show("array", values, POINTS);
        ahz_function *f;
        const ahz_status status = ahz_function_new(name, fixed, count, &f);
        if (!has_handle) {
            /* The refusal gives the reason that the row declares. */
            if (status == AHZ_OK || !strstr(ahz_last_error(), "has no variable: ")) return 1;
            indexed_digits((int)x[0].re);
            continue;
        }
        require(status);
        require(ahz_call_batch(name, variable, 1, sets, count, POINTS, NULL, values, NULL));
        show("derivative", values, POINTS);
        handle_forms(f, x[place]);
        ahz_function_free(f);
    }
    return !feof(stdin);
}
