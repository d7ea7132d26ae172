<?php
// The recipe: a form type and its controller. The controller's whole part in a check is the header.

use Symfony\Component\Form\AbstractType;
use Symfony\Component\Form\Extension\Core\Type;
use Symfony\Component\Form\FormBuilderInterface;
use Symfony\Component\Form\FormFactoryInterface;
use Symfony\Component\HttpFoundation\RedirectResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Validator\Constraints as Assert;
use Twig\Environment;

class SignupType extends AbstractType
{
    public function buildForm(FormBuilderInterface $builder, array $options): void
    {
        $builder
            ->add('username', Type\TextType::class, [
                'help' => 'Anything but ada',
                'constraints' => [new Assert\NotEqualTo('ada', message: 'That name is taken.')],
            ])
            ->add('password', Type\RepeatedType::class, [
                'type' => Type\PasswordType::class,
                'invalid_message' => 'The two passwords differ.',
                'first_options' => ['label' => 'Password'],
                'second_options' => ['label' => 'Password again'],
                'constraints' => [new Assert\Length(min: 8, minMessage: 'Use 8 characters or more.')],
            ])
            ->add('emails', Type\CollectionType::class, [
                'allow_add' => true,
                'required' => false,
                'entry_options' => ['constraints' => [new Assert\Email(message: 'That is no address.')]],
            ]);
    }
}

function signup(Request $request, FormFactoryInterface $forms, Environment $twig, callable $save): Response
{
    $form = $forms->create(SignupType::class, ['emails' => ['', '']])->handleRequest($request);
    $isCheck = $request->headers->has('Precognition');
    if (!$isCheck && $form->isSubmitted() && $form->isValid()) {
        $save($form->getData());
        return new RedirectResponse('/users', 303);
    }
    $status = $form->isSubmitted() && !$form->isValid() ? 422 : 200;
    $page = $twig->render('form.html.twig', ['form' => $form->createView()]);
    return new Response($page, $status, $isCheck ? ['Precognition' => 'true'] : []);
}
