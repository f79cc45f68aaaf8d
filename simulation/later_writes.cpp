#include "simulation/later_writes.hpp"

#include <algorithm>

namespace ledemu {

void LaterWrites::Queue::schedule(Time now) {
    const Time delay = program->later_writes[next].delay;
    due = delay > longest_run - now ? never : now + delay;
}

void LaterWrites::start(int chip, const Program& program, Time now) {
    queues_.erase(chip);
    if (program.later_writes.empty()) return;
    queues_[chip] = {std::make_shared<const Program>(program)};
    queues_[chip].schedule(now);
}

Time LaterWrites::next_time() const {
    Time earliest = never;
    for (const auto& [chip, queue] : queues_) earliest = std::min(earliest, queue.due);
    return earliest;
}

int LaterWrites::next_chip() const {
    const auto sooner = [](const auto& a, const auto& b) { return a.second.due < b.second.due; };
    return std::min_element(queues_.begin(), queues_.end(), sooner)->first;
}

BusResult LaterWrites::make_next(RegisterBus& bus) {
    const auto entry = queues_.find(next_chip());
    Queue& queue = entry->second;
    const std::vector<Program::LaterWrite>& writes = queue.program->later_writes;
    const RegisterSetting& setting = writes[queue.next].setting;
    const BusResult result = bus.write_field(setting.field, setting.value);

    if (++queue.next == writes.size()) queue.next = queue.program->repeat_from.value_or(queue.next);
    if (queue.next < writes.size()) {
        queue.schedule(bus.now());
    } else {
        queues_.erase(entry);
    }
    return result;
}

}  // namespace ledemu
