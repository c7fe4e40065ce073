"""How degrees of equivalence, scores and the link are found, for the method chapter."""

from analysis.engine.corrections import LINK_SHARED_SOURCES
from analysis.reports.chapters import joint_fit
from analysis.reports.chapters.statements import Case, Formula, Statement, unknown_choice

_BY_BOOTSTRAP = (
    "is the 95th percentile of the size of the simulated differences between the result and the refitted mean"
)


def difference(case: Case) -> Statement:
    yield (
        "The degree of equivalence of a result is its difference from the reference value, with that "
        "difference's expanded uncertainty:"
    )
    yield Formula('d_i=x_i−x_"ref"')
    if case.point["settings"]["en"] == "leave-one-out":
        yield case.say(
            'Here and in the uncertainty of $d_i$, $x_"ref"$, $u_"ref"$ and any weights and spread are '
            "found anew without the result that is being scored (leave-one-out), so they differ from the "
            "tabulated values."
        )
        if case.point["loop"]:
            yield "In a loop, all that laboratory's results are then left out at once."


def difference_uncertainty(case: Case) -> Statement:
    if not case.estimator.is_by_formula:
        yield case.say(f"The expanded uncertainty $U(d_i)$ {case.estimator.interval_statement}.")
    elif case.point["settings"]["reference_uncertainty"] == "bootstrap":
        yield case.say(f"The expanded uncertainty $U(d_i)$ {_BY_BOOTSTRAP}.")
    elif case.fits_drift:
        yield from joint_fit.difference_uncertainty(case)
    else:
        yield from _by_formula(case)


def coverage(case: Case) -> Statement:
    choice = case.point["settings"].get("coverage", "k2")
    if choice not in ("k2", "student"):
        raise unknown_choice("coverage", case.point["settings"])
    if choice == "student":
        yield case.say(
            "The coverage factor $k_i$ is Student's $t$ for 95 %. Its effective degrees of freedom come from "
            "the Welch-Satterthwaite formula on the terms of the variance. A laboratory's term has the "
            "degrees of freedom that it stated, or else infinitely many, and a term from the scatter of $n$ "
            'results has $n − 1$. Any other counts as exactly known. $U_"ref"$ has its own factor, found in '
            "the same way."
        )


def over_a_loop(case: Case) -> Statement:
    if (loop := case.point["loop"]) and loop.get("results"):
        yield case.say(
            "Each laboratory also has one degree of equivalence over the loop. It is the mean of its "
            "differences from the fitted values, weighted by the inverse of the covariance matrix of its "
            "measurements. Its uncertainty is propagated in the same way as $U(d_i)$, and pairs of "
            "laboratories across the loop are the differences of these."
        )


def _by_formula(case: Case) -> Statement:
    settings, estimator, say = case.point["settings"], case.estimator, case.say
    if settings["en"] not in ("correlated", "uncorrelated", "leave-one-out"):
        raise unknown_choice("en", settings)
    reported, own = _uses_reported(case), _own_variance(case)
    independent = case.formula(rf'U(d_i)={case.k}\sqrt{{{own}+u_"ref"^2}}')
    start = "Its expanded uncertainty ($k = 2$) " if case.k == "2" else "Its expanded uncertainty "
    if reported and case.a != "u":
        start += "uses the reported uncertainty and "
    weighted = estimator.weights != "none"
    if settings["en"] == "uncorrelated":
        yield say(start + "ignores any correlation between the result and the reference value:")
        yield independent
    elif (weighted or settings["reference_lab"]) and (case.covariance or case.point["loop"]):
        matrix = "R" if reported else "C"
        which = ", $R$ being the covariance matrix of the reported results" if reported else ""
        yield say(f"{start}allows for the covariance of the result and the reference value{which}:")
        yield case.formula(rf'U(d_i)={case.k}\sqrt{{{own}−2\sum{{j}}{{{matrix}_{{ij}}w_j}}+u_"ref"^2}}')
    elif weighted and settings["en"] == "correlated":
        yield say(
            start
            + "allows for the result being part of the reference value; $w_i = 0$ for one that is left out:"
        )
        factor = f"({own})" if "+" in own else own
        yield case.formula(rf'U(d_i)={case.k}\sqrt{{(1−2w_i){factor}+u_"ref"^2}}')
    else:
        # The reference value has no weights, or is found without the result.
        yield say(start + "takes the result as independent of the reference value:")
        yield independent


def _uses_reported(case: Case) -> bool:
    settings = case.point["settings"]
    if settings["en_uncertainty"] not in ("adjusted", "reported"):
        raise unknown_choice("en_uncertainty", settings)
    return settings["en_uncertainty"] == "reported"


def _own_variance(case: Case) -> str:
    if _uses_reported(case):
        return "u_i^2"
    return "§_i^2+τ^2" if case.estimator.tau == "widens-results" else "§_i^2"


def en(case: Case) -> Statement:
    yield case.say(r'A result is satisfactory if $\abs{E_"n"} ≤ 1$, judged before rounding, where')
    if case.point.get("en_from_interval"):
        yield Formula(r'E_"n"=\frac{L_i+H_i}{H_i−L_i}')
        yield case.say(
            "and $L_i$ and $H_i$ are the ends of that interval, which need not be centred on $d_i$. So a "
            'result is satisfactory if its interval holds 0. Where both ends are 0, $E_"n" = 0$.'
        )
    else:
        yield Formula(r'E_"n"=\frac{d_i}{U(d_i)}')


def proficiency(case: Case) -> Statement:
    settings = case.point["settings"]
    if not settings["sigma_pt"] and case.estimator.is_consensus:
        return
    yield (
        "A score of ISO 13528 is satisfactory up to 2 in size, unsatisfactory from 3, and questionable "
        "between:"
    )
    if settings["sigma_pt"]:
        yield Formula(r'z=\frac{x_i−x_"ref"}{σ_"pt"}')
        yield Formula(r'z′=\frac{x_i−x_"ref"}{\sqrt{σ_"pt"^2+u_"ref"^2}}')
    yield Formula(r'ζ=\frac{x_i−x_"ref"}{\sqrt{u_i^2+u_"ref"^2}}')


_SHARED_WITH_THE_PARENT = (
    "A source that a link laboratory shares with others here, with the standard uncertainty $b$, was in its "
    "parent result too. Its contribution there is $λ_lb$, where $λ_l$ is $ρ_lp_lu_l$ divided by the sum of "
    "its $b^2$, but at most 1. For a correlation coefficient $r$, $b^2 = ru_iu_j$."
)
_BY_A_FIT = (
    "by generalised least squares. Each result is its "
    "artefact's value plus its laboratory's $D$, and each $D_l$ is one more measurement of that laboratory's "
    "$D$, correlated with every one of its results here. The link $δ$ is minus the artefact's fitted value, "
    "and $g_l$ is the weight of $D_l$ in it. A link laboratory keeps its $D_l$. For any other, $D_i$ is the "
    "mean of $x + δ$ over its results, weighted by the inverse of their covariance matrix. $U(D_i)$ is "
    "propagated from all the covariances, those of the parent's reference value included."
)


def _link_with_parent_covariances(case: Case, own: str, matrix: str, *, moved: bool) -> Statement:
    through_slope = ", which includes any through the slope" if moved else ""
    yield case.say(
        "Let $P$ be the covariance matrix of the link laboratories' parent results, and $B_{{li}}$ the "
        f"covariance of such a result with $x_i${through_slope}. Then"
    )
    yield Formula(f"V_{{lm}}={matrix}_{{lm}}+P_{{lm}}−B_{{lm}}−B_{{ml}}")
    yield Formula(r"g_l=u_δ^2\sum{m}{(V^{−1})_{lm}}")
    yield Formula(r"u_δ^2=\frac{1}{\sum{lm}{(V^{−1})_{lm}}}")
    yield case.say("A link laboratory keeps its $D_l$. Any other laboratory has $D_i = x_i + δ$, with")
    yield Formula(r"Q_i=\sum{l}{W_lB_{li}}+\sum{lm}{g_lW_m(P_{lm}−B_{ml})}")
    yield Formula(
        rf'U(D_i)={case.k}\sqrt{{{own}_i^2+u_δ^2+u_"R"^2−2Q_i−2\sum{{l}}{{g_l({matrix}_{{il}}−B_{{li}})}}}}'
    )


def link(case: Case) -> Statement:
    if not case.point["link"]:
        return
    own, matrix = ("u", "R") if _uses_reported(case) else (case.a, "C")
    yield case.say(
        "In the parent comparison a link laboratory $l$ has the degree of equivalence $D_l$, a result "
        "with the standard uncertainty $p_l$, and the weight $W_l$ in a reference value whose standard "
        'uncertainty is $u_"R"$. The correlation coefficient of its two results is $ρ_l$.'
    )
    link_labs = {each["lab"] for each in case.point["link"]["labs"]}
    shares = any(link_labs & set(each["labs"]) for each in case.point["correlations"])
    shares = shares and LINK_SHARED_SOURCES.applies(case)
    if shares:
        yield case.say(_SHARED_WITH_THE_PARENT)
    is_joint = len(case.point["link"].get("artefacts", [])) > 1
    if is_joint or case.fits_drift:
        start = "The artefacts of the loop are linked together," if is_joint else "The link is found"
        yield case.say(f"{start} {_BY_A_FIT}")
        if case.fits_drift:
            yield (
                "This fit has a slope of its own, which only the repeated measurements can give, as every "
                "laboratory's bias is unknown in it. The results are moved by that slope here."
            )
        return
    yield case.say("The link $δ$ is a weighted mean over these laboratories:")
    yield Formula(r"δ=\sum{l}{g_l(D_l−x_l)}")
    moved = case.slope_is_correlated and not _uses_reported(case)
    if shares or moved:
        yield from _link_with_parent_covariances(case, own, matrix, moved=moved)
        return
    if case.covariance:
        yield case.say(
            f"The matrix $V$ has the elements ${matrix}_{{lm}}$, with $p_l^2 − 2ρ_lp_lu_l$ added on its "
            "diagonal:"
        )
        yield Formula(r"g_l=u_δ^2\sum{m}{(V^{−1})_{lm}}")
        yield Formula(r"u_δ^2=\frac{1}{\sum{lm}{(V^{−1})_{lm}}}")
    else:
        yield Formula(rf"g_l=\frac{{u_δ^2}}{{p_l^2+{own}_l^2−2ρ_lp_lu_l}}")
        yield Formula(rf"u_δ^2=\frac{{1}}{{\sum{{l}}{{(p_l^2+{own}_l^2−2ρ_lp_lu_l)^{{−1}}}}}}")
    yield case.say("A link laboratory keeps its $D_l$. Any other laboratory has $D_i = x_i + δ$, with")
    shared = rf"−2\sum{{l}}{{g_l{matrix}_{{il}}}}" if case.covariance else ""
    yield Formula(
        rf'U(D_i)={case.k}\sqrt{{{own}_i^2+u_δ^2+u_"R"^2−2\sum{{l}}{{g_lW_l(p_l^2−ρ_lp_lu_l)}}{shared}}}'
    )
