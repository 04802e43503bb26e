using Equipath.Numerics;
using Equations = Equipath.Epidemic.Dynamics<Equipath.Numerics.Scalar, Equipath.Epidemic.Extended>;

namespace Equipath.Epidemic;

/// <summary>One epidemic in double precision. Until it draws its own, it has the mean rates.</summary>
internal sealed class World(Model model)
{
    /// <summary>Smaller shares count as none, which keeps a vanishing epidemic out of slow denormal arithmetic.</summary>
    private const double Vanished = 1e-100;

    private readonly Rates<Scalar>[] _rates = [.. model.Rates];
    private readonly Scalar[] _lockdown = new Scalar[model.Groups];
    private readonly Scalar[] _sources = new Scalar[model.Groups];

    public State State { get; } = State.AtStart(model);

    /// <summary>Goes back to day 0, with a new draw of whatever is uncertain.</summary>
    public void Restart(Random random)
    {
        model.Draws.Draw(random, _rates, State.Groups);
        Array.Clear(State.Doses);
        State.Step = 0;
    }

    /// <summary>Carries out orders for one step. Doses are counted as ordered; noise changes what they achieve.</summary>
    public void Advance(Orders orders, WorldNoise? noise)
    {
        var (parts, groups, additive) = (model.Parts, State.Groups, model.IsAdditive);
        for (int j = 0; j < groups.Length; j++)
        {
            _lockdown[j] = noise is null ? orders.Lockdown[j] : Disturb(orders.Lockdown[j], noise.Lockdown[j], additive);
            _sources[j] = Equations.AfterLockdown(parts, _rates[j], _lockdown[j], groups[j].Infected);
        }

        for (int j = 0; j < groups.Length; j++)
        {
            ref var x = ref groups[j];
            State.Doses[j] += orders.Vaccination[j] * State.DosesPerUnit(model, j) * model.Step;
            Scalar exposure = model.Mixing is { } mixing ? mixing.Exposure<Scalar>(j, _sources) : _sources[j];
            Scalar vaccination = orders.Vaccination[j];
            if (noise is not null)
            {
                vaccination = Disturb(vaccination, noise.Vaccination[j], additive);
                exposure *= additive ? 1 : noise.Transmission[j];
            }

            Scalar force = Equations.Force(parts, _rates[j], _lockdown[j], model.Season[State.Step], exposure);
            Equations.Step(parts, ref x, _rates[j], force, vaccination, _lockdown[j], model.Step);
            x.Susceptible = Settle(x.Susceptible, additive);
            x.Exposed = Settle(x.Exposed, additive);
            x.Infected = Settle(x.Infected, additive);
            x.Recovered = Settle(x.Recovered, additive);
            x.Deceased = Settle(x.Deceased, additive);
        }

        State.Step++;
    }

    private static double Disturb(double order, double noise, bool additive) => additive ? order + noise : order * noise;

    /// <summary>Bounded flows keep a share within [0, 1], but for rounding in the sum that fills it.</summary>
    private static double Settle(double share, bool additive) =>
        Math.Abs(share) < Vanished ? 0 : !additive && share is > 1 and < 1 + 1e-12 ? 1 : share;
}
