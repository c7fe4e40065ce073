"""The method chapter's statements where the drift is fitted together with the reference value."""

from analysis.reports.chapters.statements import Case, Formula, Statement

CUTOFF_IN_A_FIT = (
    "Every laboratory has a bias of its own, and the weighted sum of those that are not left out is zero. "
    "A laboratory's weight in that sum is proportional to $1/(v^2 + §^2 − u^2)$, where $v$ is the larger of "
    "its $u$ and the cut-off, which is the mean of the laboratories' $u$ at or below their median."
)


def drift(case: Case) -> Statement:
    yield case.say(
        "The drift is fitted together with the reference value. Every result and every repeated measurement "
        "is one row $r$, with the value $y_r$ and the date $t_r$. With $t_0$ the weighted mean date of the "
        "results before any rule leaves one out, the slope $β$ and the bias $b$ of the row's laboratory, its "
        "expected value is"
    )
    yield Formula('x_"ref"+β(t_r−t_0)+b')
    yield case.say(
        "A laboratory's $x_i$ is its $y_r − β(t_r − t_0)$. If it has several rows, $x_i$ is their mean, "
        "weighted by the inverse of their covariance matrix. The standard uncertainty $a_i$ of $x_i$ "
        "includes the slope's."
    )


def covariances(case: Case) -> Statement:
    terms = ["the row's $u^2$"]
    if case.point["settings"]["added_uncertainty"]:
        terms.append("$s^2$")
    if case.has_corrections:
        terms.append("a result's $e_i^2$")
    others = ", and these covariances between laboratories" if case.point["correlations"] else ""
    yield case.say(
        f"The covariance matrix $V$ of the rows has on its diagonal {' plus '.join(terms)}. Off it, it has "
        f"{{r}} times the product of the reported uncertainties between two rows of one series{others}.",
        r=f"{case.point['settings']['repeat_correlation']:g}",
    )


def reference_value(case: Case) -> Statement:
    if case.estimator.is_weighted_mean:
        yield case.say("The bias $b$ is zero for a laboratory whose result is not left out.")
    else:
        yield case.say(
            CUTOFF_IN_A_FIT.replace("§^2 − u^2", "s_i^2") + " Here $s_i^2$ is its result's $V_{{ii}} − u^2$."
        )
    yield case.say(
        "Any other laboratory has an unknown bias and no covariance with those, so only its series counts, "
        'for the slope. With the design matrix $X$, the parameters $θ$, of which $x_"ref"$ and $β$ are two, '
        "are found by generalised least squares:"
    )
    yield Formula('θ=(X^"T"V^{−1}X)^{−1}X^"T"V^{−1}y')


def reference_uncertainty(case: Case) -> Statement:
    ways = {
        "weights": "",
        "propagated": ", where $V$ then holds the reported uncertainties alone",
        "knapp-hartung": ", multiplied by $χ^2$ over its degrees of freedom (Knapp-Hartung)",
    }
    yield case.say(
        'So $x_"ref"$ is a sum of the $y_r$ with factors $h_r$, and $u_"ref"^2$ is $h^"T"Vh$'
        f"{ways[case.point['settings']['reference_uncertainty']]}. A laboratory's weight $w_i$ is the sum of "
        "its factors."
    )


def chi_squared(case: Case) -> Statement:
    yield case.say(
        "Consistency is checked with the residuals $ε$ of this artefact's own fit, in which no result that "
        "counts has a bias. The degrees of freedom $ν$ are the number of rows less the number of parameters."
    )
    yield Formula('χ^2=ε^"T"V^{−1}ε')


def difference_uncertainty(case: Case) -> Statement:
    settings = case.point["settings"]
    how = "its variance is propagated from all their covariances"
    if settings["en"] == "uncorrelated":
        how = (
            "its variance is that of the laboratory's mean plus that of the fitted line at its date, "
            "ignoring their correlation"
        )
    if settings["en_uncertainty"] == "reported":
        how += ", with the reported uncertainties for the laboratory's own rows"
    yield case.say(f"Each $d_i$ is a sum of the $y_r$ too, and {how}. With that variance $u(d_i)^2$,")
    yield Formula(f"U(d_i)={case.k}u(d_i)")
