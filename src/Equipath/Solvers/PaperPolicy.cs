using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Sampling;

namespace Equipath.Solvers;

/// <summary>
/// The paper's estimator, unimproved: at each decision, fresh uncontrolled paths, weights exp(-J / lambda), and the weighted
/// mean of their first noise. The paper's matrices cancel wherever S and I are above 0, which leaves just that.
/// </summary>
internal sealed class PaperPolicy(Model model, double eta, int samples) : IPolicy
{
    public const int DefaultSamples = 1000;

    private readonly double _lambda = Temperature.Of(model.Scenario).Lambda;

    /// <summary>The paper clips nothing. A negative order has no meaning outside its additive model, or within limits.</summary>
    public bool IsUnclipped => model.IsAdditive && !model.Limits.AnyIsSet;

    public IPlanner NewPlanner() => new Planner(model, eta, samples, _lambda);

    private sealed class Planner : IPlanner
    {
        private readonly RandomStream _random = new(0, Purpose.Planner, 0);
        private readonly Proposal _proposal;
        private readonly Sampler _sampler;
        private readonly Sample _sample;
        private readonly Weights _weights;

        public Planner(Model model, double eta, int samples, double lambda)
        {
            _proposal = new Proposal(model, lambda, model.StepsPerDecision);
            _sampler = Sampler.For(model, eta, _proposal);
            _sample = new Sample(samples, 2 * model.Groups, windows: 1);
            _sample.WindowEnds[0] = 1;
            _weights = new Weights(_sample);
        }

        public void Begin(long seed, int run) => _random.Restart(seed, Purpose.Planner, run);

        public DecisionQuality Decide(State state, Orders orders)
        {
            _sampler.Draw(state, _random.NextWord(), _sample);
            _weights.Weigh(_proposal.Lambda, paired: false);
            for (int j = 0, groups = state.Groups.Length; j < groups; j++)
            {
                orders.Vaccination[j] = _proposal.Deviation[j] * _weights.Mean(0, j);
                orders.Lockdown[j] = _proposal.Deviation[groups + j] * _weights.Mean(0, groups + j);
            }

            return new DecisionQuality(_weights.EffectiveSamples, Unconverged: false);
        }
    }
}
