"""How each reference value and its uncertainty are found, for the method chapter."""

from analysis.engine.corrections import CORRELATION_ACROSS_LOOPS
from analysis.engine.wording import listed
from analysis.recipes.estimators.record import WEIGHTED_SUM
from analysis.reports.chapters import joint_fit
from analysis.reports.chapters.statements import Case, Formula, Statement, unknown_choice


def reference_value(case: Case) -> Statement:
    settings = case.point["settings"]
    if case.point["loop"]:
        yield from _loops(case)
    elif case.fits_drift:
        yield from joint_fit.reference_value(case)
    elif settings["reference_lab"]:
        yield case.say(
            'The reference value is the result of the reference laboratory, {lab}, and $u_"ref"$ is its '
            "$§_i$. That result has the weight $w_i = 1$ and is not scored.",
            lab=settings["reference_lab"],
        )
    else:
        yield from _as_recorded(case)


def _as_recorded(case: Case) -> Statement:
    statement = case.estimator.statement
    if case.covariance and case.estimator.takes_correlations:
        statement = case.estimator.correlated_statement
    matrix = "G" if case.slope_is_correlated else "C"
    for item in statement:
        if isinstance(item, Formula):
            yield case.formula(item.source.replace("C^{−1}", f"{matrix}^{{−1}}"))
        else:
            yield case.say(item.replace("$C$", f"${matrix}$"), **case.point["settings"])


def _loops(case: Case) -> Statement:
    loop = case.point["loop"]
    assert loop
    own = listed([f"{each['correlation']:g} for {each['lab']}" for each in loop.get("correlations", [])])
    yield case.say(
        "After each artefact's own exclusions, the artefacts of a loop are solved together by generalised "
        f"least squares. The covariance matrix ${'V' if case.fits_drift else 'C'}$ then has {{r}}{{own}} "
        "times the product of the reported standard uncertainties between one laboratory's results for two "
        "artefacts.",
        r=f"{loop['correlation']:g}",
        own=f" (but {own})" if own else "",
    )
    if case.point["drift"] and case.point["settings"].get("repeat_correlation"):
        yield "For a repeated measurement that coefficient is at most the one within its series."
    if case.fits_drift:
        yield from joint_fit.reference_value(case)
    elif case.estimator.is_weighted_mean:
        yield case.say(
            "The vector $x$ holds all their results, and $A$ says which artefact each is of. Each artefact's "
            "weights $w_i$ are its row of"
        )
        matrix = "G" if case.slope_is_correlated else "C"
        yield Formula(f'W=(A^"T"{matrix}^{{−1}}A)^{{−1}}A^"T"{matrix}^{{−1}}')
        yield WEIGHTED_SUM
    else:
        yield case.say(f"{joint_fit.CUTOFF_IN_A_FIT} The fit gives each result of the loop a weight $w_i$ in")
        yield WEIGHTED_SUM
        yield Formula(r'u_"ref"^2=\sum{ij}{w_iw_jC_{ij}}')
    if not case.estimator.is_weighted_mean:
        yield "A laboratory with several results has one weight in the sum of the biases, from their means."
    if case.point["correlations"] and CORRELATION_ACROSS_LOOPS.applies(case):
        yield (
            "The correlations between laboratories hold between artefacts too, and one laboratory's results "
            "have at least the covariance of the sources that it shares."
        )


def reference_uncertainty(case: Case) -> Statement:
    """For the estimators that leave a choice."""
    settings, say = case.point["settings"], case.say
    way, matrix = settings["reference_uncertainty"], case.covariance or case.point["loop"]
    if case.fits_drift:
        yield from joint_fit.reference_uncertainty(case)
        return
    if case.estimator.weights != "inverse-variance":
        return
    inverse = "§_i^{−2}" if case.estimator.tau == "none" else "(§_i^2+τ^2)^{−1}"
    if way == "bootstrap":
        yield say(
            'The standard uncertainty $u_"ref"$ comes from a parametric bootstrap. The comparison is '
            "simulated {count} times (seed {seed}) under the fitted model, with each uncertainty that has "
            'degrees of freedom drawn as well, and $u_"ref"$ is the standard deviation of the refitted '
            "means.",
            count=settings["replicates"],
            seed=settings["seed"],
        )
    elif way == "propagated":
        yield say(
            "The standard uncertainty of the reference value is propagated from the reported "
            "uncertainties alone" + (", whose covariance matrix is $R$:" if matrix else ":")
        )
        yield Formula(r'u_"ref"^2=\sum{ij}{w_iw_jR_{ij}}' if matrix else r'u_"ref"^2=\sum{i}{w_i^2u_i^2}')
    elif way == "knapp-hartung":
        yield (
            "The standard uncertainty of the reference value is scaled by the scatter of the results "
            "(Knapp-Hartung):"
        )
        general = r'u_"ref"^2=\frac{χ^2}{n−1}\sum{ij}{w_iw_jC_{ij}}'
        yield Formula(general if matrix else r'u_"ref"^2=\frac{1}{n−1}\sum{i}{w_i(x_i−x_"ref")^2}')
    elif way == "weights":
        yield "The standard uncertainty of the reference value is given by"
        yield case.formula(
            r'u_"ref"^2=\sum{ij}{w_iw_jC_{ij}}'
            if matrix
            else rf'u_"ref"^2=\frac{{1}}{{\sum{{i}}{{{inverse}}}}}'
        )
    else:
        raise unknown_choice("reference_uncertainty", settings)
