"""How degrees of equivalence, scores and the link are found, for the method chapter."""

from analysis.reports.chapters.estimators import WITH_TAU, Case, Formula, Statement

_FROM_DISTRIBUTION = {
    "monte-carlo-median": "is half the length of the shortest interval that holds 95 % of the simulated "
    "differences between the result and the median",
    "bayes": "is the half-width of the interval about the reference value that holds 95 % of the posterior "
    "predictive distribution of the laboratory's result",
    "linear-pool": "is the half-width of the central interval that holds 95 % of the difference between the "
    "result and an independent draw from the pool",
    "bootstrap": "is the 95th percentile of the size of the simulated differences between the result and the "
    "refitted mean",
}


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


def difference_uncertainty(case: Case) -> Statement:
    settings, say = case.point["settings"], case.say
    estimator, reported = settings["estimator"], settings["en_uncertainty"] == "reported"
    if how := _FROM_DISTRIBUTION.get(estimator) or _FROM_DISTRIBUTION.get(settings["reference_uncertainty"]):
        yield say("The expanded uncertainty $U(d_i)$ {how}.", how=how)
        return
    own = "u_i^2" if reported else "§_i^2+τ^2" if estimator in WITH_TAU else "§_i^2"
    start = "Its expanded uncertainty ($k = 2$) " + "uses the reported uncertainty and " * (
        reported and case.a != "u"
    )
    weighted = estimator not in ("median", "algorithm-a", "assigned") or bool(settings["reference_lab"])
    if settings["en"] == "uncorrelated":
        yield say(start + "ignores any correlation between the result and the reference value:")
    elif weighted and (case.covariance or case.point["loop"]):
        matrix = "R" if reported else "C"
        which = ", $R$ being the covariance matrix of the reported results" * reported
        yield say(f"{start}allows for the covariance of the result and the reference value{which}:")
        yield case.formula(rf'U(d_i)=2\sqrt{{{own}−2\sum{{j}}{{{matrix}_{{ij}}w_j}}+u_"ref"^2}}')
        return
    elif weighted and estimator != "assigned" and settings["en"] == "correlated":
        yield say(
            start
            + "allows for the result being part of the reference value; $w_i = 0$ for one that is left out:"
        )
        yield case.formula(rf'U(d_i)=2\sqrt{{(1−2w_i){f"({own})" if "+" in own else own}+u_"ref"^2}}')
        return
    else:
        yield say(start + "takes the result as independent of the reference value:")
    yield case.formula(rf'U(d_i)=2\sqrt{{{own}+u_"ref"^2}}')


def en(case: Case) -> Statement:
    yield case.say(r'A result is satisfactory if $\abs{E_"n"} ≤ 1$, judged before rounding, where')
    yield Formula(r'E_"n"=\frac{d_i}{U(d_i)}')


def proficiency(case: Case) -> Statement:
    settings = case.point["settings"]
    if not settings["sigma_pt"] and settings["estimator"] != "assigned":
        return
    yield (
        "A score of ISO 13528 is satisfactory up to 2 in size, unsatisfactory from 3, and questionable "
        "between:"
    )
    if settings["sigma_pt"]:
        yield Formula(r'z=\frac{x_i−x_"ref"}{σ_"pt"}')
        yield Formula(r'z′=\frac{x_i−x_"ref"}{\sqrt{σ_"pt"^2+u_"ref"^2}}')
    yield Formula(r'ζ=\frac{x_i−x_"ref"}{\sqrt{u_i^2+u_"ref"^2}}')


def link(case: Case) -> Statement:
    if not case.point["link"]:
        return
    reported = case.point["settings"]["en_uncertainty"] == "reported"
    own, matrix = ("u", "R") if reported else (case.a, "C")
    yield case.say(
        "In the parent comparison a link laboratory $k$ has the degree of equivalence $D_k$, a result "
        "with the standard uncertainty $p_k$, and the weight $W_k$ in a reference value whose standard "
        'uncertainty is $u_"R"$. The correlation coefficient of its two results is $ρ_k$. The link $δ$ is '
        "a weighted mean over these laboratories:"
    )
    yield Formula(r"δ=\sum{k}{g_k(D_k−x_k)}")
    if case.covariance:
        yield case.say(
            f"The matrix $V$ has the elements ${matrix}_{{kl}}$, with $p_k^2 − 2ρ_kp_ku_k$ added on its "
            "diagonal:"
        )
        yield Formula(r"g_k=u_δ^2\sum{l}{(V^{−1})_{kl}}")
        yield Formula(r"u_δ^2=\frac{1}{\sum{kl}{(V^{−1})_{kl}}}")
    else:
        yield Formula(rf"g_k=\frac{{u_δ^2}}{{p_k^2+{own}_k^2−2ρ_kp_ku_k}}")
        yield Formula(rf"u_δ^2=\frac{{1}}{{\sum{{k}}{{(p_k^2+{own}_k^2−2ρ_kp_ku_k)^{{−1}}}}}}")
    yield case.say("A link laboratory keeps its $D_k$. Any other laboratory has $D_i = x_i + δ$, with")
    shared = rf"−2\sum{{k}}{{g_k{matrix}_{{ik}}}}" * case.covariance
    yield Formula(rf'U(D_i)=2\sqrt{{{own}_i^2+u_δ^2+u_"R"^2−2\sum{{k}}{{g_kW_k(p_k^2−ρ_kp_ku_k)}}{shared}}}')
