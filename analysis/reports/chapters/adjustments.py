"""What is done to the results before they are combined, and the checks of them, for the method chapter."""

from analysis.engine import rounding
from analysis.engine.figures import is_significant
from analysis.engine.wording import amount, listed
from analysis.reports.chapters import joint_fit
from analysis.reports.chapters.statements import Case, Formula, Statement, unknown_choice
from analysis.reports.chapters.writing import sentence, uncertainty


def corrections(case: Case) -> Statement:
    if case.has_corrections:
        yield case.say(
            "The pilot corrects some results, for the reasons that are tabulated with the degrees of "
            "equivalence. The correction is added to the reported value before all else, and has the "
            "standard uncertainty $e_i$, which is zero for any other result."
        )


def relative(case: Case) -> Statement:
    if case.point.get("relative"):
        yield case.say(
            "The evaluation is relative. In the equations a value stands for its natural logarithm, and an "
            'uncertainty for itself divided by the value that it belongs to; any $σ_"pt"$ is divided by the '
            "reference value. So $d_i$ is the logarithm of the ratio of a result to the reference value, "
            "which is close to their relative difference. The tables give values and corrections in the "
            "point's unit, and stability is judged in that unit."
        )


def drift(case: Case) -> Statement:
    if case.point["settings"].get("drift_from", "monitor") not in ("monitor", "all"):
        raise unknown_choice("drift_from", case.point["settings"])
    if case.fits_drift:
        yield from joint_fit.drift(case)
    elif case.point["drift"]:
        correlation, fit = case.point["settings"].get("repeat_correlation", 0), "weighted"
        among = f", any two of which have the correlation coefficient {correlation:g}" if correlation else ""
        if correlation:
            fit = "generalised"
        yield case.say(
            f"A slope $β$ is fitted by {fit} least squares to the monitoring laboratory's dated "
            f"measurements{among}. Each value $y_i$ is moved from its date $t_i$ to $t_0$, the weighted "
            "mean date of the results before any rule leaves one out:"
        )
        yield Formula("x_i=y_i−β(t_i−t_0)")
    if case.slope_is_correlated:
        yield case.say(
            "The monitoring laboratory's result is one of those measurements, so $y_i$ has a covariance "
            "$c_i$ with the slope, which follows from the fit. It is zero for a result that has nothing in "
            "common with them."
        )


def adjusted(case: Case) -> Statement:
    if case.point["settings"]["stability"] not in ("range", "none", "linear-drift"):
        raise unknown_choice("stability", case.point["settings"])
    if case.a == "u" or case.fits_drift:
        return
    terms = "+e_i^2" if case.has_corrections else ""
    if case.has_range:
        terms += '+u_"stab"^2'
    if case.point["settings"]["added_uncertainty"]:
        terms += "+s^2"
    if case.point["drift"]:
        terms += "+(t_i−t_0)^2u_β^2"
    if case.slope_is_correlated:
        terms += "−2(t_i−t_0)c_i"
    if not terms:
        yield case.say("The uncertainties are not adjusted: $a_i = u_i$.")
        return
    yield case.say("Each standard uncertainty becomes an adjusted uncertainty $a_i$:")
    yield Formula(f"a_i^2=u_i^2{terms}")


def stability_term(case: Case) -> Statement:
    if case.has_range:
        yield case.say(
            "The stability term treats the artefact's change $Δ$ as the full width of a rectangular "
            "distribution. It is zero at a point with no repeated measurement."
        )
        yield Formula(r'u_"stab"=\frac{Δ}{2\sqrt{3}}')


def added_term(case: Case) -> Statement:
    added = case.point["settings"]["added_uncertainty"]
    if added == "minimal":
        yield case.say("The added uncertainty $s$ is the smallest with which the $χ^2$ check passes.")
    elif isinstance(added, str):
        raise unknown_choice("added_uncertainty", case.point["settings"])
    elif added:
        yield case.say(
            "The added uncertainty $s$ is chosen by the pilot, and listed with the reference values."
        )


def covariances(case: Case) -> Statement:
    point = case.point
    if not point["correlations"] and not point["drift"]:
        return
    if not case.covariance:
        yield "The method takes the results as independent, so the correlations between them are left out."
        return
    for each in point["correlations"]:
        shared = amount(uncertainty(each["shared_uncertainty"]), point["unit"])
        how = (
            f"share a standard uncertainty of {shared}, whose square is their covariance"
            if each["coefficient"] is None
            else f"have the correlation coefficient {each['coefficient']:g}"
        )
        yield f"The reported results of {listed(each['labs'])} {how}. {sentence(each['reason'])}".strip()
    if case.fits_drift:
        yield from joint_fit.covariances(case)
        return
    template = "The covariance matrix $C$ has $§_i^2$ on its diagonal"
    template += " and these covariances off it." if point["correlations"] else "."
    if point["drift"]:
        template += (
            " The slope's standard uncertainty $u_β$ adds $(t_i − t_0)(t_j − t_0)u_β^2$ to every element "
            "off it."
        )
    if case.slope_is_correlated:
        template += (
            " Each of those also loses $(t_i − t_0)c_j + (t_j − t_0)c_i$. The weights are found from $G$, "
            "which is $C$ without its terms in $c$."
        )
    yield case.say(template)


def stability_test(case: Case) -> Statement:
    if is_significant(case.point) is not None:
        yield case.say(
            "The change is significant if a monitoring laboratory's measurements fail the $χ^2$ check "
            "against a constant, with the correlation coefficient {correlation} between any two of them.",
            correlation=rounding.value(float(case.point["settings"]["repeat_correlation"]), None),
        )


def stability_limit(case: Case) -> Statement:
    stability = case.point["stability"]
    if not stability or stability["limit"] is None:
        return
    start = "The artefact counts as stable if its change $Δ$ is within the limit below, where "
    settings = case.point["settings"]
    if settings["stability_limit"] == "expanded":
        yield case.say(
            start + '$U_"mon"$ is the expanded uncertainty ($k = 2$) of the monitoring laboratory:'
        )
        yield Formula(r'Δ_"lim"=0.9\sqrt{U_"ref"^2+U_"mon"^2}')
    elif settings["stability_limit"] == "standard":
        yield case.say(start + '$u_"min"$ is the smallest $u_i$ among the results that are not left out:')
        yield Formula(r'Δ_"lim"=0.9\sqrt{u_"ref"^2+u_"min"^2}')
    else:
        raise unknown_choice("stability_limit", settings)


def chi_squared(case: Case) -> Statement:
    if case.fits_drift:
        yield from joint_fit.chi_squared(case)
        return
    if case.estimator.is_weighted_mean and not case.point["loop"] and not case.slope_is_correlated:
        mean, about = 'x_"ref"', ""
    else:
        mean = 'x_"w"'
        about = f", about their weighted mean ${mean}$"
        if not case.covariance:
            about += " (weights $§_i^{−2}$)"
        elif case.slope_is_correlated:
            about += " (with the weights from $C$, which make $χ^2$ least)"
    yield case.say(f"The consistency of the $n$ results that are not left out is checked with $χ^2${about}:")
    if case.covariance:
        yield Formula(rf"χ^2=\sum{{ij}}{{(x_i−{mean})(C^{{−1}})_{{ij}}(x_j−{mean})}}")
    else:
        yield case.formula(rf"χ^2=\sum{{i}}{{\frac{{(x_i−{mean})^2}}{{§_i^2}}}}")


def significance(case: Case) -> Statement:
    yield case.say(
        "The check passes if the probability $p$ of a larger $χ^2$, with "
        f"${'ν' if case.fits_drift else 'n − 1'}$ degrees of freedom, is at least {{alpha}}.",
        alpha=f"{case.point['settings']['alpha']:g}",
    )


def birge(case: Case) -> Statement:
    yield "The Birge ratio and its limit are"
    dof = "ν" if case.fits_drift else "n−1"
    yield Formula(rf'R_"B"=\sqrt{{\frac{{χ^2}}{{{dof}}}}}')
    yield Formula(rf'R_"lim"=\sqrt{{1+\sqrt{{\frac{{8}}{{{dof}}}}}}}')


_AGAIN = " Everything is then computed again. At least two results always remain."
_RULES = {
    "chi-squared": "While the $χ^2$ check fails, the result with the largest term of $χ^2$ is left out."
    + _AGAIN,
    "en": (
        r'While any result in the reference value has $\abs{E_"n"} > 1$, the one with the largest is left '
        "out."
    )
    + _AGAIN,
    "birge": (
        r'While the Birge ratio exceeds its limit, the result with the largest $\abs{E_"n"}$ is left out.'
    )
    + _AGAIN,
    "largest-subset": (
        "The largest subset of the results that passes the $χ^2$ check is kept. Among subsets of that "
        "size, it is the one with the smallest $χ^2$."
    ),
    "none": "No rule leaves results out, whatever the outcome of these checks.",
}


def exclusion(case: Case) -> Statement:
    yield case.say(_RULES[case.point["settings"]["exclusion"]])
