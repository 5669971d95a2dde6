//! The order of decisions: variables met in recent conflicts come first (VSIDS).

/// A binary heap of variables, the most active on top.
#[derive(Clone, Debug)]
pub struct Order {
    activity: Vec<f64>,
    /// Growing the reward stands for letting every activity decay.
    reward: f64,
    heap: Vec<u32>,
    place: Vec<u32>,
}

const ABSENT: u32 = u32::MAX;

impl Default for Order {
    fn default() -> Self {
        Self { activity: Vec::new(), reward: 1.0, heap: Vec::new(), place: Vec::new() }
    }
}

impl Order {
    /// Until the first conflict, older variables come first.
    pub fn add_variable(&mut self) {
        let variable = self.place.len();
        self.activity.push(1e-3 / (variable + 1) as f64);
        self.place.push(ABSENT);
        self.insert(variable);
    }

    pub fn insert(&mut self, variable: usize) {
        if self.place[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.sift_up(self.heap.len() - 1, variable as u32);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if top != last {
            self.sift_down(last);
        }
        self.place[top as usize] = ABSENT;
        Some(top as usize)
    }

    pub fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.reward;
        if self.place[variable] != ABSENT {
            self.sift_up(self.place[variable] as usize, variable as u32);
        }
    }

    pub fn decay(&mut self) {
        const DECAY: f64 = 0.95;
        const CEILING: f64 = 1e100;
        self.reward /= DECAY;
        if self.reward > CEILING {
            self.activity.iter_mut().for_each(|activity| *activity /= CEILING);
            self.reward /= CEILING;
        }
    }

    fn precedes(&self, first: u32, second: u32) -> bool {
        self.activity[first as usize] > self.activity[second as usize]
    }

    fn put(&mut self, place: usize, variable: u32) {
        self.heap[place] = variable;
        self.place[variable as usize] = place as u32;
    }

    fn sift_up(&mut self, mut place: usize, variable: u32) {
        while place > 0 && self.precedes(variable, self.heap[(place - 1) / 2]) {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    fn sift_down(&mut self, variable: u32) {
        let mut place = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let right_wins = self.heap.get(2 * place + 2).is_some_and(|&r| self.precedes(r, left));
            let child = 2 * place + 1 + usize::from(right_wins);
            if !self.precedes(self.heap[child], variable) {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, variable);
    }
}
