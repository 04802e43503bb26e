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

    private readonly double _lambda = Temperature.Of(model).Lambda;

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
            _sample = new Sample(samples, _proposal.Deviation.Length, windows: 1);
            _sample.WindowEnds[0] = 1;
            _weights = new Weights(_sample);
        }

        public void Begin(long seed, int run) => _random.Restart(seed, Purpose.Planner, run);

        public DecisionQuality Decide(Belief belief, Orders orders)
        {
            _sampler.Draw(belief.Mean, _random.NextWord(), _sample);
            _weights.Weigh(_proposal.Lambda, paired: false);
            for (int control = 0, at = 0; control < orders.Controls; control++)
            {
                foreach (ref double order in orders[control].AsSpan())
                {
                    order = _proposal.Deviation[at] * _weights.Mean(0, at);
                    at++;
                }
            }

            return new DecisionQuality(_weights.EffectiveSamples, Unconverged: false);
        }
    }
}
