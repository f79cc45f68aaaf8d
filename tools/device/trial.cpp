#include "tools/device/trial.hpp"

#include <algorithm>

#include "tools/device/player.hpp"

namespace ledemu::device {
namespace {

constexpr std::size_t findings_kept = 4;

void note_finding(TrialResult& result, const Finding& finding) {
    ++result.finding_count;
    result.worst = std::max(result.worst, std::optional(finding.kind));
    if (result.findings.size() < findings_kept) result.findings.push_back(finding);
}

}  // namespace

TrialResult hold_trial(const Trial& trial, Connection connection, Judge::Options options) {
    TrialResult result{trial.path, trial.title};
    options.report = [&result, pass_on = options.report](const Finding& finding) {
        note_finding(result, finding);
        if (pass_on) pass_on(finding);
    };
    Port& port = *connection.port;
    Judge judge(trial.scenario, trial.path, port.now(), options);

    std::optional<Player> player;
    connection.on_transfer = [&, pass_on = connection.on_transfer](const Transfer& transfer) {
        judge.add(transfer, player->statement());
        if (pass_on) pass_on(transfer);
    };
    player.emplace(connection, trial.scenario.chips, [&] { return judge.judge_next(); });

    std::optional<Finding> ending;
    try {
        player->reset_chips();
        player->play(trial.scenario.statements);
    } catch (const Error& error) {
        ending = {Finding::Kind::failure, error.at({trial.path}).location(), error.message()};
    } catch (const Interrupted& interruption) {
        result.interrupted_by = interruption.signal;
    }

    try {
        while (judge.judge_next()) port.wait_until(Time());  // Only to hear of a signal.
        if (!ending && !result.interrupted_by) judge.finish();
    } catch (const Interrupted& interruption) {
        result.interrupted_by = interruption.signal;
    }
    if (ending) options.report(*ending);
    result.counts = judge.counts();
    return result;
}

}  // namespace ledemu::device
