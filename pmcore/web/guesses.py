"""Known and guessed formulas on a page. Whatever rests on a guess says so."""

from collections.abc import Sequence

from pmcore.algebra import growth
from pmcore.core.counts import Triangle
from pmcore.core.integers import plural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import growth_rates
from pmcore.lab.guesses import Guess, GuessReport
from pmcore.lab.known.formulas import Formula
from pmcore.lab.known.recognition import Recognition
from pmcore.text import expressions
from pmcore.web import parts


def _typeset(html: str, text: str) -> Html:
    return tag("div", Html(html), class_="pm-formula", role="math", aria_label=text, tabindex=0)


def _formula(guess: Guess) -> Html:
    support = plural(guess.spare, "spare term")
    return tag(
        "div",
        tag("p", tag("strong", "Guess:"), f" {guess.title}. It agrees with {support}.", class_="pm-what"),
        _typeset(guess.html, guess.formula),
        tag(
            "div",
            parts.copyable("LaTeX", guess.latex),
            parts.copyable("Sage", guess.sage),
            parts.copyable("OEIS", guess.oeis),
            class_="pm-exports",
        ),
        class_="pm-guess",
    )


def _growth(report: GuessReport, plots: bool) -> Html | None:
    if not report.growth:
        return None
    trend = growth.trend(report.terms, report.offset) if report.growth.estimated else None
    return join(
        tag("p", tag("strong", "Estimate: ") if trend else None, report.growth.text),
        tag("div", growth_rates.plot(trend), class_="pm-chart") if trend and plots else None,
    )


def _known_formula(formula: Formula) -> Html:
    definitions = map(_typeset, formula.definitions(expressions.HTML), formula.definitions())
    return join(
        tag("p", formula.lead),
        _typeset(formula.equation(expressions.HTML), formula.equation()),
        [tag("p", "where"), definitions] if formula.where else None,
        parts.note(formula.remark) if formula.remark else None,
    )


def _recognition(recognition: Recognition) -> Html:
    source = recognition.match.source
    page = f"counts/triangle-{source.name}" if isinstance(source, Triangle) else f"counts/{source.name}"
    main = recognition.formulas[0]
    latex = r", \quad ".join([main.equation(expressions.TEX), *main.definitions(expressions.TEX)])
    return tag(
        "div",
        tag(
            "p", tag("strong", "Known formula:"), " ", parts.page_link(page, source.title), ". ", recognition.agreement
        ),
        map(_known_formula, recognition.formulas),
        tag("div", parts.copyable("LaTeX of the known formula", latex), class_="pm-exports"),
        class_="pm-known",
    )


def known_formulas(recognitions: Sequence[Recognition]) -> Html:
    """Show the proved formulas of the sequences that were recognized, and say what agreeing terms do not prove."""
    caution = "These formulas hold for the known numbers. Agreement so far does not prove that yours are the same."
    was_compared = any(recognition.match.compared for recognition in recognitions)
    return join(map(_recognition, recognitions), parts.note(caution) if was_compared else None)


def _guessed(report: GuessReport, plots: bool) -> Html:
    terms = parts.separated(map(parts.number, report.guesses[0].next))
    first = report.offset + len(report.terms)
    following = tag("p", f"If the guess holds, the next terms, from n = {first} on, are ", terms, ".")
    return join(map(_formula, report.guesses), _growth(report, plots), following)


def _without_a_guess(report: GuessReport, plots: bool) -> Html:
    """Show the known formula, or say that none was found. An estimate of the growth yields to a theorem."""
    known = report.known
    has_asymptotics = any(formula.kind.is_asymptotic for each in known for formula in each.formulas)
    ruled_out = tag("ul", (tag("li", parts.capitalized(formula), ".") for formula in report.ruled_out))
    summary = tag("summary", "Kinds of formula that these terms rule out")
    return join(
        known_formulas(known) if known else tag("p", report.verdict),
        tag("details", summary, ruled_out, class_="pm-copyable") if report.ruled_out else None,
        None if has_asymptotics else _growth(report, plots),
    )


def html(report: GuessReport, plots: bool = True) -> Html:
    """Show the guesses of a report or, if it has none, what else can be said about its terms."""
    return _guessed(report, plots) if report.guesses else _without_a_guess(report, plots)


def _basis(report: GuessReport, given: int) -> Html:
    """Say which terms were used, and what a spare term is."""
    used = len(report.terms)
    subject = "This guess uses" if report.guesses else "This answer uses"
    sentences = [f"{subject} the first {used} terms."]
    if used > given:
        sentences.append("To get that many, the class was counted further than you asked.")
    if used < given:
        sentences.append("The later terms were not used.")
    if report.guesses:
        sentences.append(f"It takes the first of them to be a({report.offset}).")
        sentences.append("A spare term is one that was not needed to find the formula, but agrees with it.")
    return parts.note(" ".join(sentences))


def section(report: GuessReport, given: int) -> Html:
    """Make the section on formulas for a tool that had `given` terms. The report may have used more or fewer."""
    # Without a guess, `html` shows the known formulas itself.
    known = known_formulas(report.known) if report.guesses else None
    return join(tag("h2", "Formulas"), known, html(report), _basis(report, given))
